import { type ReactNode, useState } from 'react';
import type { Assessment } from '../../../../shared/contracts/events/outputs.js';
import { formatNumber } from '../../../../shared/base/text.js';
import { useFleet } from '../model/fleet.js';
import { signed, STRATEGY_NAMES } from '../model/words.js';
import { Panel, Table } from '../parts/layout.js';
import { Money, VesselLink } from '../parts/names.js';
import { Tag } from '../parts/tag.js';

type Option = Assessment['options'][number];
type Comparison = Omit<Assessment, 'cargo'>;

const COST_PARTS: Record<Exclude<keyof Option['cost'], 'total'>, string> = {
  fuel: 'Fuel',
  carbon: 'Carbon tax',
  sailing: 'Sailing',
  port: 'Port fees',
  waiting: 'Waiting',
  delay: 'Delay penalties',
  charter: 'Charters',
  transfer: 'Transfers',
  changes: 'Schedule changes',
};

/** Waiting beside each wider set of strategies. */
export function Options({
  assessment: { options, chosen, why },
  tools,
}: {
  assessment: Comparison;
  tools?: ReactNode;
}): ReactNode {
  const [itemised, setItemised] = useState(false);
  const { currency } = useFleet().schedule;
  const [waiting] = options;
  const savingOf = (option: Option): number => waiting.cost.total - option.cost.total;
  const mostSaved = Math.max(1, ...options.map(savingOf));
  const classOf = ({ strategy }: Option): string => (strategy === chosen ? 'figure chosen' : 'figure');

  const row = (name: string, value: (option: Option) => number, className?: string): ReactNode => (
    <tr key={name} className={className}>
      <th scope="row">{name}</th>
      {options.map((option) => (
        <td key={option.strategy} className={classOf(option)}>
          {Math.round(value(option) - value(waiting)) !== 0 && (
            <small>({signed(value(option) - value(waiting))})</small>
          )}{' '}
          {formatNumber(value(option))}
        </td>
      ))}
    </tr>
  );
  const itemise = (
    <button type="button" className="small" aria-pressed={itemised} onClick={() => setItemised(!itemised)}>
      Itemise costs
    </button>
  );
  return (
    <Panel
      title="Options"
      className="options"
      tools={
        <>
          {tools}
          {itemise}
        </>
      }
    >
      <p className="why">{why}</p>
      <div className="scroll-x">
        <table>
          <thead>
            <tr>
              <td className="muted">Each allows those to its left</td>
              {options.map((option) => (
                <th key={option.strategy} scope="col" className={classOf(option)}>
                  {option.strategy === chosen && (
                    <Tag tone="good" icon="check">
                      Best
                    </Tag>
                  )}{' '}
                  {STRATEGY_NAMES[option.strategy]}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            <tr className="saving">
              <th scope="row">Saves against waiting</th>
              {options.map((option) => (
                <td key={option.strategy} className={classOf(option)}>
                  {Math.abs(savingOf(option)) < 1 ? '—' : <Money amount={savingOf(option)} />}
                  <i style={{ width: `${(100 * Math.max(0, savingOf(option))) / mostSaved}%` }} />
                </td>
              ))}
            </tr>
            <tr>
              <th scope="row">Cost, {currency}</th>
              {options.map((option) => (
                <td key={option.strategy} className={classOf(option)}>
                  {formatNumber(option.cost.total)}
                </td>
              ))}
            </tr>
            {itemised &&
              Object.entries(COST_PARTS).map(([part, name]) =>
                row(name, ({ cost }) => cost[part as keyof typeof COST_PARTS], 'part'),
              )}
            {row('CO₂ with charters, t', (option) => option.co2Tons + option.charterCo2Tons)}
            {row('Late cargo, TEU', (option) => option.lateTeu)}
          </tbody>
        </table>
      </div>
    </Panel>
  );
}

export function VesselsHit({ assessment: { vessels } }: { assessment: Comparison }): ReactNode {
  return (
    <Panel title="Vessels" count={vessels.length} className="bounded">
      <Table headings={['Vessel', 'Best plan', '>Saves']}>
        {vessels
          .toSorted((a, b) => b.saving - a.saving)
          .map(({ id, summary, saving }) => (
            <tr key={id}>
              <td className="nowrap">
                <VesselLink id={id} />
              </td>
              <td>{summary}</td>
              <td className="figure">{Math.abs(saving) < 1 ? '—' : <Money amount={saving} />}</td>
            </tr>
          ))}
      </Table>
    </Panel>
  );
}
