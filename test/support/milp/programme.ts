/** A sum of variables times coefficients. The name '' stands for the constant 1. */
export type Sum = (readonly [coefficient: number, name: string])[];

export const constant = (value: number): Sum => [[value, '']];
export const times = (factor: number, sum: Sum): Sum => sum.map(([coefficient, name]) => [factor * coefficient, name]);
export const plus = (...sums: Sum[]): Sum => sums.flat();
export const minus = (sum: Sum, ...others: Sum[]): Sum => plus(sum, times(-1, others.flat()));

export function valueOf(sum: Sum, columns: Record<string, { Primal?: number }>) {
  return sum.reduce((value, [coefficient, name]) => value + coefficient * (name ? (columns[name]?.Primal ?? 0) : 1), 0);
}

/** A mixed-integer linear programme that minimises, over variables that are not negative. */
export class Programme {
  readonly objective: Sum = [];
  private readonly rows: string[] = [];
  private readonly binaries: string[] = [];
  private count = 0;

  real(): Sum {
    return [[1, `x${this.count++}`]];
  }

  binary(): Sum {
    const variable = this.real();
    this.binaries.push(variable[0][1]);
    return variable;
  }

  charge(rate: number, sum: Sum) {
    this.objective.push(...times(rate, sum));
  }

  require(left: Sum, relation: '<=' | '>=' | '=', right: Sum) {
    const { text, fixed } = written(minus(left, right));
    if (text) this.rows.push(`${text} ${relation} ${-fixed}`);
    else if ((fixed > 1e-9 && relation !== '>=') || (fixed < -1e-9 && relation !== '<=')) {
      throw new Error('A rule that has no variable is broken.');
    }
  }

  /** In the CPLEX LP format, without the objective's constant. */
  toString() {
    const { text } = written(this.objective);
    return ['Minimize', text, 'Subject To', ...this.rows, 'Binary', ...this.binaries, 'End'].join('\n');
  }
}

function written(sum: Sum) {
  const merged = new Map<string, number>();
  for (const [coefficient, name] of sum) merged.set(name, (merged.get(name) ?? 0) + coefficient);
  const terms = [...merged].filter(([name, coefficient]) => name && coefficient);
  const text = terms.map(([name, coefficient]) => `${coefficient < 0 ? '-' : '+'} ${Math.abs(coefficient)} ${name}`);
  return { text: text.join(' '), fixed: merged.get('') ?? 0 };
}
