import { Component, type ReactNode } from "react";
import { undo, useHistory } from "../store/work.js";
import { Button, EmptyState } from "../ui/index.js";

/** Keeps a view that fails from taking the page with it, and tries it again when the work changes. */
export class ViewBoundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};
  private unsubscribe?: () => void;

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override componentDidMount(): void {
    this.unsubscribe = useHistory.subscribe(() => this.state.error && this.setState({ error: undefined }));
  }

  override componentWillUnmount(): void {
    this.unsubscribe?.();
  }

  override render(): ReactNode {
    const { error } = this.state;
    if (!error) return this.props.children;
    return (
      <EmptyState title="This view cannot show the work" actions={<Button onClick={undo}>Undo the last step</Button>}>
        Nothing is lost, and the other views still work. The cause: {error.message}
      </EmptyState>
    );
  }
}
