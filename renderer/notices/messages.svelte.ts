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
}

const INFO_MS = 6000;

/** The outcome of the last command. Good news fades; the rest stays until it is dismissed or replaced. */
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
