# From the root of a checkout: docker build -f deploy/Dockerfile -t fairlead:0.1.0 .
FROM node:20-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --include=dev --ignore-scripts --no-audit --no-fund
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts --no-audit --no-fund

FROM node:20-bookworm-slim
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY --from=build /app/examples examples
RUN ln -s /app/dist/services/cli/main.js /usr/local/bin/fairlead && install -d -o 1000 -g 1000 /data
# Beyond loopback Fairlead refuses to start until it is given tokens or a sign-in proxy.
ENV NODE_ENV=production FAIRLEAD_DATA_DIR=/data FAIRLEAD_HTTP_HOST=0.0.0.0 FAIRLEAD_HTTP_PORT=8080
USER 1000:1000
VOLUME /data
EXPOSE 8080
HEALTHCHECK --start-period=60s CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.FAIRLEAD_HTTP_PORT}/readyz`).then((r) => process.exit(r.ok ? 0 : 1))"]
ENTRYPOINT ["fairlead"]
CMD ["up"]
