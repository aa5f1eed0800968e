import type { ReactNode } from 'react';
import { formatNumber } from '../../../../shared/base/text.js';
import { Icon } from './icon.js';

interface PanelProps {
  title: string;
  count?: number;
  tools?: ReactNode;
  className?: string;
  children: ReactNode;
}

export function Panel({ title, count, tools, className = '', children }: PanelProps): ReactNode {
  return (
    <section className={`panel ${className}`} aria-label={title}>
      <header>
        <h2>
          {title} {count !== undefined && <span className="count">{formatNumber(count)}</span>}
        </h2>
        <div className="tools">{tools}</div>
      </header>
      {children}
    </section>
  );
}

/** A panel of list items. With none, it says `empty`, or else is not shown. */
export function CardPanel({
  empty,
  children,
  ...panel
}: PanelProps & { empty?: string; children: ReactNode[] }): ReactNode {
  if (!children.length && !empty) return null;
  return (
    <Panel count={children.length} {...panel}>
      <ul>{children}</ul>
      {!children.length && <Empty>{empty}</Empty>}
    </Panel>
  );
}

export function Page(props: {
  title: ReactNode;
  lead?: ReactNode;
  tools?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  return (
    <div className="page">
      <header>
        <div>
          <h1>{props.title}</h1>
          {props.lead && <div className="lead">{props.lead}</div>}
        </div>
        <div className="tools">{props.tools}</div>
      </header>
      {props.children}
    </div>
  );
}

export function Empty({ children }: { children: ReactNode }): ReactNode {
  return <p className="empty">{children}</p>;
}

export function Failure({ text }: { text: string | undefined }): ReactNode {
  return (
    text && (
      <p className="failure" role="alert">
        <Icon name="warning" /> {text}
      </p>
    )
  );
}

export function Fact({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <div>
      <dt>{name}</dt>
      <dd>{children}</dd>
    </div>
  );
}

export function Download({ href, children }: { href: string; children: ReactNode }): ReactNode {
  return (
    <a className="button" href={href} download>
      <Icon name="download" /> {children}
    </a>
  );
}
