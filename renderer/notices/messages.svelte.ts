import { tipOf, explain, problemOf } from '../../engine/model/problem.ts';

export interface MessageAction {
  label: string;
  run: () => void;
}

export interface Message {
  text: string;
  tip?: string;
  tone: 'info' | 'warning' | 'error';
  action?: MessageAction;
  /** It still applies after the user's next change. */
  lasts?: boolean;
}

const INFO_MS = 6000;

/** The outcome of the last command. Information fades; a warning or an error stays until the user's next change. */
class Messages {
  current = $state.raw<Message>();

  say(text: string, action?: MessageAction): void {
    const message: Message = { text, tone: 'info', action };
    this.current = message;
    setTimeout(() => {
      if (this.current === message) this.dismiss();
    }, INFO_MS);
  }

  warn(text: string, action?: MessageAction): void {
    this.current = { text, tone: 'warning', action };
  }

  /** For a loss that the user did not cause, and may not see at once. */
  alert(text: string): void {
    this.current = { text, tone: 'warning', lasts: true };
  }

  /** Dismisses an earlier warning or error, once the user has changed the table. */
  moveOn(): void {
    if (this.current?.tone !== 'info' && !this.current?.lasts) this.dismiss();
  }

  dismiss(): void {
    this.current = undefined;
  }

  /** Runs what the user asked for, and tells them if it fails. */
  async attempt(work: () => unknown): Promise<void> {
    try {
      await work();
    } catch (error) {
      const problem = problemOf(error);
      if (problem.kind !== 'cancelled') this.current = { text: explain(problem), tip: tipOf(problem), tone: 'error' };
    }
  }
}

export const messages = new Messages();
