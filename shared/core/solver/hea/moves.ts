import type { VoyageChoices } from '../voyage/choices.js';
import type { Chromosome } from './chromosome.js';

/** How far a call is moved at once. More rarely pays, and slows long voyages. */
export const REACH = 8;

export interface MoveOptions {
  /** The call stays kept, and at its port. */
  isHeld?: boolean;
  /** It is also exchanged with each later call within reach. */
  exchanges?: boolean;
}

/**
 * Writes each single change of one call into `trial` in turn, and calls `consider` on it: the call is omitted or
 * restored, made at another port, or moved. The trial needs repair.
 */
export function forEachMove(
  { firstMovable, fixedAtEnd, omittable, ports, maySwap }: VoyageChoices,
  from: Chromosome,
  call: number,
  trial: Chromosome,
  consider: () => void,
  { isHeld = false, exchanges = false }: MoveOptions,
): void {
  const { kept } = from;
  const gene = from.geneOf(call);
  const isKept = gene < kept;
  const at = (port: number): Chromosome => {
    trial.copy(from).ports[call] = port;
    return trial;
  };
  let centre = gene;
  if (isKept && omittable[call] && !isHeld) {
    trial.copy(from).omit(gene);
    consider();
  }
  for (let port = 0; port < ports[call].length && !isHeld; port++) {
    if (isKept && port === from.ports[call]) continue;
    if (isKept) at(port);
    else at(port).restoreInTurn(gene);
    centre = trial.geneOf(call);
    consider();
  }
  // Calling later at its own port is the usual rival of a diversion, so a diverted call is moved with either.
  const present = isKept ? from.ports[call] : 0;
  const last = Math.min(centre + REACH, kept - fixedAtEnd - Number(isKept));
  for (let port = present; maySwap && port >= 0; port = port && !isHeld ? 0 : -1) {
    for (let to = Math.max(firstMovable, centre - REACH); to <= last; to++) {
      if (to === centre) continue;
      if (isKept) at(port).move(gene, to);
      else at(port).restore(gene, to);
      consider();
      if (!exchanges || to <= gene + 1) continue;
      at(port).exchange(gene, to);
      consider();
    }
  }
}
