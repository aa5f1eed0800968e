import type { ReactNode } from 'react';
import { Page } from '../parts/layout.js';
import { hrefOf } from '../state/address.js';

export function NotFound({ children = 'The console has no such page.' }: { children?: ReactNode }): ReactNode {
  const lead = (
    <>
      {children} <a href={hrefOf('')}>Go to the overview</a>.
    </>
  );
  return <Page title="Not found" lead={lead} />;
}
