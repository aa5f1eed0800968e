import { type ReactNode, useState } from 'react';
import { formatNumber, plural } from '../../../../shared/base/text.js';
import type { ComparedOption, PlanComparison, UnpricedOption } from '../../../../shared/contracts/events/comparison.js';
import { co2WithChartersTons, COST_NAMES, excessOf } from '../../../../shared/contracts/events/figures.js';
import { type CostPart, partsOf } from '../../../../shared/core/model/cost.js';
import type { Figures } from '../../../../shared/core/model/formats/plan.js';
import { STRATEGIES } from '../../../../shared/core/model/formats/strategies.js';
import { useFleet } from '../model/fleet.js';
import { optionName, signed } from '../model/words.js';
import { Panel } from '../parts/layout.js';
import { Extra, Money, VesselLink } from '../parts/names.js';
import { ScrollX, Table, type TableColumn } from '../parts/table.js';
import { LOOKS, Tag } from '../parts/tag.js';

const UNPRICED: Record<UnpricedOption['search'], string> = {
  pending: 'Being priced…',
  'not-run': 'Not searched: no time left',
  'out-of-time': 'Ran out of time',
  failed: 'The search failed',
};

const SavingOrDash = ({ amount }: { amount: number | undefined }): ReactNode =>
  amount === undefined ? 'Not known' : Math.abs(amount) < 1 ? '—' : <Money amount={amount} />;

interface OptionsProps {
  assessment: PlanComparison;
  /** It is a what-if's. */
  supposed?: boolean;
  note?: ReactNode;
}

function PlanTag({ assessment: { planning }, supposed }: OptionsProps): ReactNode {
  if (planning === 'failed') return <Tag {...LOOKS.broken}>Stopgap</Tag>;
  return <Tag {...LOOKS.fine}>{!supposed ? 'In force' : planning ? 'Best found' : 'Best'}</Tag>;
}

/** The published plan, waiting, and each wider set of strategies. An option that has no figures says why. */
export function Options(props: OptionsProps): ReactNode {
  const { published, options, unpriced, chosen, why, planning, vessels } = props.assessment;
  const [itemised, setItemised] = useState(false);
  const { currency } = useFleet().schedule;
  const rank = ({ strategy }: ComparedOption | UnpricedOption): number =>
    STRATEGIES.findIndex((name) => name === strategy);
  const columns = [...options, ...unpriced].sort((a, b) => rank(a) - rank(b));
  const waiting = options.find(({ strategy }) => strategy === 'wait');
  const savingOf = (option: Figures): number => (waiting ? excessOf(waiting, option).cost : 0);
  const mostSaved = Math.max(1, ...options.map(savingOf));
  const classOf = ({ strategy }: ComparedOption | UnpricedOption): string =>
    strategy === chosen ? 'figure chosen' : 'figure';

  const row = (name: string, cell: (figures: Figures) => ReactNode, className?: string): ReactNode => (
    <tr key={name} className={className}>
      <th scope="row">{name}</th>
      <td className="figure muted">{cell(published)}</td>
      {columns.map((option) => (
        <td key={option.strategy} className={classOf(option)}>
          {'cost' in option ? cell(option) : className === 'extra' && <small>{UNPRICED[option.search]}</small>}
        </td>
      ))}
    </tr>
  );
  const compared = (value: (figures: Figures) => number | undefined) => (figures: Figures) => {
    const more = (value(figures) ?? 0) - (value(published) ?? 0);
    return (
      <>
        {formatNumber(value(figures) ?? 0)} {Math.round(more) !== 0 && <small>({signed(more)})</small>}
      </>
    );
  };
  const extra = (figures: Figures): ReactNode => figures !== published && signed(excessOf(figures, published).cost);
  const saving = (figures: Figures): ReactNode =>
    figures !== published && (
      <>
        {Math.abs(savingOf(figures)) < 1 ? '—' : signed(savingOf(figures)).replace('+', '')}
        <i style={{ width: `${(100 * Math.max(0, savingOf(figures))) / mostSaved}%` }} />
      </>
    );
  const figureRow = (name: string, field: 'lateCalls' | 'lateTeu' | 'allowanceTons'): ReactNode =>
    published[field] !== undefined &&
    row(
      name,
      compared((figures) => figures[field]),
    );
  const partRow = (part: CostPart): ReactNode =>
    row(
      COST_NAMES[part],
      compared(({ cost }) => cost[part]),
      'part',
    );
  const tools = (
    <button type="button" className="small" aria-pressed={itemised} onClick={() => setItemised(!itemised)}>
      Itemise costs
    </button>
  );
  const isNamed = (option: ComparedOption | UnpricedOption): boolean =>
    option.strategy !== chosen || (planning !== 'failed' && (Boolean(waiting) || Boolean(props.supposed)));
  return (
    <Panel title="Options" className="options" tools={tools}>
      <p className="why">{why}</p>
      <ScrollX label="Figures of the options">
        <table>
          <thead>
            <tr>
              <td />
              <th scope="col" className="figure muted">
                Published
              </th>
              {columns.map((option) => (
                <th key={option.strategy} scope="col" className={classOf(option)}>
                  {option.strategy === chosen && <PlanTag {...props} />} {isNamed(option) && optionName(option)}
                  {'cost' in option && option.outOfTime && <small className="caveat">Ran out of time</small>}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {row(`Over the published plan, ${currency}`, extra, 'extra')}
            {waiting && row(`Saves against waiting, ${currency}`, saving, 'saving')}
            {row(`Cost, ${currency}`, ({ cost }) => formatNumber(cost.total))}
            {itemised && partsOf(published.cost).map(partRow)}
            {figureRow('Late calls', 'lateCalls')}
            {figureRow('Late cargo, TEU', 'lateTeu')}
            {row('CO₂ with charters, t', compared(co2WithChartersTons))}
            {figureRow('Allowances, t CO₂', 'allowanceTons')}
          </tbody>
        </table>
      </ScrollX>
      <p className="footnote muted">
        For the {plural(vessels.length, 'vessel')} concerned, with their cargo. Each option allows those to its left.
        Figures in brackets are against the published plan. {props.note}
      </p>
    </Panel>
  );
}

const VESSEL_COLUMNS: TableColumn<PlanComparison['vessels'][number]>[] = [
  { heading: 'Vessel', className: 'nowrap', cell: ({ id }) => <VesselLink id={id} /> },
  { heading: 'Plan', cell: ({ summary }) => summary },
  {
    heading: 'Over the published plan',
    figure: true,
    cell: ({ overPublished }) => <Extra amount={overPublished} />,
  },
  { heading: 'Saves against waiting', figure: true, cell: ({ saving }) => <SavingOrDash amount={saving} /> },
];

export function VesselsHit({ assessment: { vessels } }: { assessment: PlanComparison }): ReactNode {
  return (
    <Panel title="Vessels" count={vessels.length} className="bounded">
      <Table
        columns={VESSEL_COLUMNS}
        rows={vessels.toSorted((a, b) => Math.abs(b.overPublished) - Math.abs(a.overPublished))}
        rowKey={({ id }) => id}
      />
    </Panel>
  );
}
