import { Component, type ReactNode } from 'react';
import { messageOf } from '../../../../shared/base/errors.js';
import { Page } from '../parts/layout.js';

const RETRY_MS = 5000;

/** A view that can't be drawn says so, and is tried again, since nobody may be there to reload a wall screen. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {};
  private timer?: number;

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: messageOf(error) };
  }

  override componentDidCatch(): void {
    this.timer = window.setTimeout(() => this.setState({ failure: undefined }), RETRY_MS);
  }

  override componentWillUnmount(): void {
    clearTimeout(this.timer);
  }

  override render(): ReactNode {
    const { failure } = this.state;
    return failure === undefined ? this.props.children : <Page title="This view can't be drawn" lead={failure} />;
  }
}
