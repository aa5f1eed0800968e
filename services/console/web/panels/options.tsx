import { type ReactNode, useState } from 'react';
import { formatNumber, plural } from '../../../../shared/base/text.js';
import { co2WithChartersTons, excessOf } from '../../../../shared/contracts/events/figures.js';
import type { Assessment } from '../../../../shared/contracts/events/outputs.js';
import { type CostParts, partsOf } from '../../../../shared/core/model/cost.js';
import type { Figures } from '../../../../shared/core/model/formats/plan.js';
import { useFleet } from '../model/fleet.js';
import type { ComparedOption } from '../model/savings.js';
import { optionName, signed } from '../model/words.js';
import { Panel } from '../parts/layout.js';
import { Extra, Money, VesselLink } from '../parts/names.js';
import { Table, type TableColumn } from '../parts/table.js';
import { LOOKS, Tag } from '../parts/tag.js';

type Comparison = Omit<Assessment, 'cargo'>;

const COST_NAMES: Record<keyof CostParts, string> = {
  fuel: 'Fuel',
  carbon: 'Carbon',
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

/** The published plan, waiting, and each wider set of strategies. */
export function Options({ assessment, tools }: { assessment: Comparison; tools?: ReactNode }): ReactNode {
  const { published, options, chosen, why } = assessment;
  const [itemised, setItemised] = useState(false);
  const { currency } = useFleet().schedule;
  const [waiting] = options;
  // An assessment that an earlier release stored knows only waiting.
  const base = published ?? waiting;
  const savingOf = (option: Figures): number => waiting.cost.total - option.cost.total;
  const mostSaved = Math.max(1, ...options.map(savingOf));
  const classOf = ({ strategy }: ComparedOption): string => (strategy === chosen ? 'figure chosen' : 'figure');

  const row = (name: string, cell: (figures: Figures) => ReactNode, className?: string): ReactNode => (
    <tr key={name} className={className}>
      <th scope="row">{name}</th>
      {published && <td className="figure muted">{cell(published)}</td>}
      {options.map((option) => (
        <td key={option.strategy} className={classOf(option)}>
          {cell(option)}
        </td>
      ))}
    </tr>
  );
  const compared = (value: (figures: Figures) => number | undefined) => (figures: Figures) => {
    const more = (value(figures) ?? 0) - (value(base) ?? 0);
    return (
      <>
        {formatNumber(value(figures) ?? 0)} {Math.round(more) !== 0 && <small>({signed(more)})</small>}
      </>
    );
  };
  const extra = (figures: Figures): ReactNode => figures !== published && signed(excessOf(figures, base).cost);
  const saving = (figures: Figures): ReactNode =>
    figures !== published && (
      <>
        {Math.abs(savingOf(figures)) < 1 ? '—' : formatNumber(savingOf(figures))}
        <i style={{ width: `${(100 * Math.max(0, savingOf(figures))) / mostSaved}%` }} />
      </>
    );
  const figureRow = (name: string, field: 'lateCalls' | 'lateTeu' | 'allowanceTons'): ReactNode =>
    waiting[field] !== undefined &&
    row(
      name,
      compared((figures) => figures[field]),
    );
  const partRow = (part: keyof CostParts): ReactNode =>
    row(
      COST_NAMES[part],
      compared(({ cost }) => cost[part]),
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
              <td />
              {published && (
                <th scope="col" className="figure muted">
                  Published
                </th>
              )}
              {options.map((option) => (
                <th key={option.strategy} scope="col" className={classOf(option)}>
                  {option.strategy === chosen && <Tag {...LOOKS.fine}>Best</Tag>} {optionName(option)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {published && row(`Over the published plan, ${currency}`, extra, 'extra')}
            {row(`Saves against waiting, ${currency}`, saving, 'saving')}
            {row(`Cost, ${currency}`, ({ cost }) => formatNumber(cost.total))}
            {itemised && partsOf(waiting.cost).map(partRow)}
            {figureRow('Late calls', 'lateCalls')}
            {figureRow('Late cargo, TEU', 'lateTeu')}
            {row('CO₂ with charters, t', compared(co2WithChartersTons))}
            {figureRow('Allowances, t CO₂', 'allowanceTons')}
          </tbody>
        </table>
      </div>
      <p className="footnote muted">
        For the {plural(assessment.vessels.length, 'vessel')} concerned, with their cargo. Each option allows those to
        its left. Figures in brackets are against {published ? 'the published plan' : 'waiting'}.
      </p>
    </Panel>
  );
}

const VESSEL_COLUMNS: TableColumn<Comparison['vessels'][number]>[] = [
  { heading: 'Vessel', className: 'nowrap', cell: ({ id }) => <VesselLink id={id} /> },
  { heading: 'Best plan', cell: ({ summary }) => summary },
  {
    heading: 'Over the published plan',
    figure: true,
    cell: ({ overPublished }) => overPublished !== undefined && <Extra amount={overPublished} />,
  },
  { heading: 'Saves against waiting', figure: true, cell: ({ saving }) => <SavingOrDash amount={saving} /> },
];

export function VesselsHit({ assessment: { vessels } }: { assessment: Comparison }): ReactNode {
  return (
    <Panel title="Vessels" count={vessels.length} className="bounded">
      <Table
        columns={VESSEL_COLUMNS}
        rows={vessels.toSorted(
          (a, b) => Math.abs(b.overPublished ?? 0) - Math.abs(a.overPublished ?? 0) || b.saving - a.saving,
        )}
        rowKey={({ id }) => id}
      />
    </Panel>
  );
}
