import { type ReactNode, useState } from 'react';
import { formatNumber } from '../../../../shared/base/text.js';
import type { Assessment } from '../../../../shared/contracts/events/outputs.js';
import { type CostParts, partsOf } from '../../../../shared/core/model/cost.js';
import { useFleet } from '../model/fleet.js';
import { co2WithChartersTons, type ComparedOption } from '../model/savings.js';
import { signed, STRATEGY_NAMES } from '../model/words.js';
import { Panel } from '../parts/layout.js';
import { Money, VesselLink } from '../parts/names.js';
import { Table, type TableColumn } from '../parts/table.js';
import { LOOKS, Tag } from '../parts/tag.js';

type Comparison = Omit<Assessment, 'cargo'>;

const COST_NAMES: Record<keyof CostParts, string> = {
  fuel: 'Fuel',
  carbon: 'Carbon tax',
  sailing: 'Sailing',
  port: 'Port fees',
  waiting: 'Waiting',
  delay: 'Delay penalties',
  tolls: 'Tolls',
  land: 'Haulage',
  charter: 'Charters',
  transfer: 'Transfers',
  changes: 'Schedule changes',
};

const SavingOrDash = ({ amount }: { amount: number }): ReactNode =>
  Math.abs(amount) < 1 ? '—' : <Money amount={amount} />;

/** Waiting beside each wider set of strategies. */
export function Options({ assessment, tools }: { assessment: Comparison; tools?: ReactNode }): ReactNode {
  const { options, chosen, why } = assessment;
  const [itemised, setItemised] = useState(false);
  const { currency } = useFleet().schedule;
  const [waiting] = options;
  const savingOf = (option: ComparedOption): number => waiting.cost.total - option.cost.total;
  const mostSaved = Math.max(1, ...options.map(savingOf));
  const classOf = ({ strategy }: ComparedOption): string => (strategy === chosen ? 'figure chosen' : 'figure');

  const row = (name: string, cell: (option: ComparedOption) => ReactNode, className?: string): ReactNode => (
    <tr key={name} className={className}>
      <th scope="row">{name}</th>
      {options.map((option) => (
        <td key={option.strategy} className={classOf(option)}>
          {cell(option)}
        </td>
      ))}
    </tr>
  );
  const againstWaiting = (value: (option: ComparedOption) => number) => (option: ComparedOption) => {
    const more = value(option) - value(waiting);
    return (
      <>
        {Math.round(more) !== 0 && <small>({signed(more)})</small>} {formatNumber(value(option))}
      </>
    );
  };
  const saving = (option: ComparedOption): ReactNode => (
    <>
      <SavingOrDash amount={savingOf(option)} />
      <i style={{ width: `${(100 * Math.max(0, savingOf(option))) / mostSaved}%` }} />
    </>
  );
  const lateTeuOf = ({ lateTeu }: ComparedOption): number => lateTeu;
  const partRow = (part: keyof CostParts): ReactNode =>
    row(
      COST_NAMES[part],
      againstWaiting(({ cost }) => cost[part] ?? 0),
      'part',
    );
  const allTools = (
    <>
      {tools}
      <button type="button" className="small" aria-pressed={itemised} onClick={() => setItemised(!itemised)}>
        Itemise costs
      </button>
    </>
  );
  return (
    <Panel title="Options" className="options" tools={allTools}>
      <p className="why">{why}</p>
      <div className="scroll-x">
        <table>
          <thead>
            <tr>
              <td className="muted">Each allows those to its left</td>
              {options.map((option) => (
                <th key={option.strategy} scope="col" className={classOf(option)}>
                  {option.strategy === chosen && <Tag {...LOOKS.fine}>Best</Tag>} {STRATEGY_NAMES[option.strategy]}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {row('Saves against waiting', saving, 'saving')}
            {row(`Cost, ${currency}`, ({ cost }) => formatNumber(cost.total))}
            {itemised && partsOf(options[0].cost).map(partRow)}
            {row('CO₂ with charters, t', againstWaiting(co2WithChartersTons))}
            {row('Late cargo, TEU', againstWaiting(lateTeuOf))}
          </tbody>
        </table>
      </div>
    </Panel>
  );
}

const VESSEL_COLUMNS: TableColumn<Comparison['vessels'][number]>[] = [
  { heading: 'Vessel', className: 'nowrap', cell: ({ id }) => <VesselLink id={id} /> },
  { heading: 'Best plan', cell: ({ summary }) => summary },
  { heading: 'Saves', figure: true, cell: ({ saving }) => <SavingOrDash amount={saving} /> },
];

export function VesselsHit({ assessment: { vessels } }: { assessment: Comparison }): ReactNode {
  return (
    <Panel title="Vessels" count={vessels.length} className="bounded">
      <Table columns={VESSEL_COLUMNS} rows={vessels.toSorted((a, b) => b.saving - a.saving)} rowKey={({ id }) => id} />
    </Panel>
  );
}
