import type { ServerResponse } from 'node:http';
import type { Receiver } from '../site/budget/budget.ts';

/** A response that waits behind another on its connection hears nothing when that is closed. */
export const receiverOf = (response: ServerResponse): Receiver => ({
  isGone: () => response.closed || response.req.socket.destroyed,
  onEnd(listener) {
    const { socket } = response.req;
    const end = (): void => {
      socket.off('close', end);
      listener();
    };
    socket.once('close', end);
    response.once('close', end);
  },
});
