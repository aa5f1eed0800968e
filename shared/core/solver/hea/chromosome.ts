import type { Calling, OrderPricer } from '../voyage/choices.js';

/**
 * One vessel's segment of the three-layer chromosome of Meng et al. (2023), Figure 2. Omitted calls stand at the end,
 * after the `kept` calls that are sailed, so all chromosomes of a voyage are equally long.
 */
export class Chromosome {
  /** Layer 1: the calls, by number. Operators change this layer, and `repair` brings the others into line. */
  readonly calls: Int32Array;
  /** Layer 2: TEU loaded less TEU discharged at each, of the cargo that rides as planned. */
  readonly handledTeu: Float64Array;
  /** Layer 3, the "disruption factor": 1 where the port is disrupted. */
  readonly disrupted: Uint8Array;
  /** Beyond the paper, and by call rather than by gene: its port choice. */
  readonly ports: Uint8Array;
  kept: number;
  cost = Infinity;

  /** It starts as the published order. */
  constructor(size: number) {
    this.calls = new Int32Array(size);
    this.handledTeu = new Float64Array(size);
    this.disrupted = new Uint8Array(size);
    this.ports = new Uint8Array(size);
    this.kept = size;
    for (let gene = 0; gene < size; gene++) this.calls[gene] = gene;
  }

  /** The best order that a pricer has found, with its cost. */
  static bestOf(pricer: OrderPricer): Chromosome {
    const { order, ports } = pricer.best!;
    const chromosome = new Chromosome(pricer.voyage.size).adopt(order, ports);
    chromosome.evaluate(pricer);
    return chromosome;
  }

  copy(other: Chromosome): this {
    for (let gene = 0; gene < this.calls.length; gene++) {
      this.calls[gene] = other.calls[gene];
      this.handledTeu[gene] = other.handledTeu[gene];
      this.disrupted[gene] = other.disrupted[gene];
      this.ports[gene] = other.ports[gene];
    }
    this.kept = other.kept;
    this.cost = other.cost;
    return this;
  }

  /** Takes on an order, with every call that it lacks omitted. */
  adopt(order: readonly number[], ports?: ArrayLike<number>): this {
    if (ports) this.ports.set(ports);
    order.forEach((call, gene) => this.move(this.geneOf(call), gene));
    this.kept = order.length;
    return this;
  }

  /** The calls that are sailed. */
  get order(): number[] {
    return [...this.calls.subarray(0, this.kept)];
  }

  isSameAs({ order, ports }: Required<Calling>): boolean {
    return (
      order.length === this.kept &&
      order.every((call, gene) => call === this.calls[gene] && ports[call] === this.ports[call])
    );
  }

  geneOf(call: number): number {
    let gene = 0;
    while (this.calls[gene] !== call) gene++;
    return gene;
  }

  /** The genes between shift by one. */
  move(from: number, to: number): void {
    const { calls } = this;
    const call = calls[from];
    for (let gene = from; gene < to; gene++) calls[gene] = calls[gene + 1];
    for (let gene = from; gene > to; gene--) calls[gene] = calls[gene - 1];
    calls[to] = call;
  }

  exchange(one: number, other: number): void {
    const call = this.calls[one];
    this.calls[one] = this.calls[other];
    this.calls[other] = call;
  }

  omit(gene: number): void {
    this.move(gene, --this.kept);
  }

  restore(gene: number, to: number): void {
    this.move(gene, to);
    this.kept++;
  }

  /** Restores an omitted call ahead of the first kept call that is published after it. */
  restoreInTurn(gene: number): void {
    let to = 0;
    while (to < this.kept && this.calls[to] < this.calls[gene]) to++;
    this.restore(gene, to);
  }

  evaluate(decoder: OrderPricer, cutoff = Infinity): number {
    return (this.cost = decoder.cost(this.calls, this.kept, cutoff, this.ports));
  }
}
