import type { ReactNode } from 'react';
import type { DeskSection, DeskSheet } from '../../schemas/desk.js';
import { Fact } from '../parts/layout.js';
import { ScrollX } from '../parts/table.js';

function Section({ heading, paragraphs = [], items, table }: DeskSection): ReactNode {
  return (
    <section>
      {heading && <h3>{heading}</h3>}
      {paragraphs.map((paragraph, index) => (
        <p key={index}>{paragraph}</p>
      ))}
      {items && items.length > 0 && (
        <ul>
          {items.map((item, index) => (
            <li key={index}>{item}</li>
          ))}
        </ul>
      )}
      {table && (
        <ScrollX label={heading}>
          <table>
            <thead>
              <tr>
                {table.columns.map((column) => (
                  <th key={column} scope="col">
                    {column}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {table.rows.map((cells, row) => (
                <tr key={row}>
                  {cells.map((cell, column) => (
                    <td key={column}>{cell}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </ScrollX>
      )}
    </section>
  );
}

/** A document as it is read and printed. */
export function SheetView({ title, fields, sections }: DeskSheet): ReactNode {
  return (
    <article className="panel document" aria-label={title}>
      <h2>{title}</h2>
      <dl>
        {fields.map(({ name, value }) => (
          <Fact key={name} name={name}>
            {value}
          </Fact>
        ))}
      </dl>
      {sections.map((section, index) => (
        <Section key={index} {...section} />
      ))}
    </article>
  );
}
