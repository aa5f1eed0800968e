#!/usr/bin/env bash
# Installs the package outside the checkout, from a tarball and from a git URL, and uses each as a user would.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

tarball=$(cd "$root" && npm pack --silent --pack-destination "$scratch" | tail -n 1)
for source in "$scratch/$tarball" "git+file://$root"; do
  project=$(mktemp -d -p "$scratch")
  cd "$project"
  echo '{"type": "module"}' >package.json
  npm install --loglevel=error --no-audit --no-fund "$source"
  fairlead=node_modules/.bin/fairlead
  scenario=node_modules/fairlead/examples/china-coast.json

  $fairlead solve $scenario >solve.txt
  grep -q '12,214,788' solve.txt
  $fairlead solve node_modules/fairlead/examples/asia-europe | grep 'call at Antwerp' >/dev/null
  timeout 300 $fairlead demo china-coast --pace max --exit --nats-port 0 --http-port 0 >demo.txt
  grep -q 'omits' demo.txt
  node -e "import { readScenario, solve } from 'fairlead';
    process.exit(solve(await readScenario('$scenario')).cost.total === 12214787.51 ? 0 : 1);" --input-type=module
  test -f node_modules/fairlead/dist/shared/index.d.ts
  test -f node_modules/fairlead/dist/services/console/web/index.html
  echo "installed from ${source%%:*}: solve, demo and the library work"
done
