import { type ExecutionArgs, type ExecutionResult, getOperationAST } from 'graphql';
import { isAsyncIterable, type Plugin } from 'graphql-yoga';
import type { Context } from '../context.ts';
import type { Pacer } from './pacer.ts';

const isMutation = ({ document, operationName }: ExecutionArgs): boolean =>
  getOperationAST(document, operationName)?.operation === 'mutation';

/** An event that is refused ends the subscription. */
function pacedEvents(
  events: AsyncIterable<ExecutionResult>,
  pacer: Pacer,
): AsyncIterableIterator<ExecutionResult> {
  const source = events[Symbol.asyncIterator]();
  const end = async (): Promise<IteratorResult<ExecutionResult>> =>
    (await source.return?.()) ?? { done: true, value: undefined };
  let isRefused = false;
  return {
    [Symbol.asyncIterator]() {
      return this;
    },
    async next() {
      if (isRefused) return end();
      const step = await pacer.settle(() => source.next());
      if ('value' in step) return step;
      isRefused = true;
      return { value: step };
    },
    return: end,
  };
}

export const usePacer: Plugin<Context> = {
  onExecute({ args: { contextValue }, executeFn, setExecuteFn }) {
    const { pacer } = contextValue;
    if (pacer) setExecuteFn((args) => pacer.settle(() => executeFn(args), isMutation(args)));
  },
  onSubscribe({ args: { contextValue }, subscribeFn, setSubscribeFn }) {
    const { pacer } = contextValue;
    if (pacer)
      setSubscribeFn(async (args) => {
        const result = await subscribeFn(args);
        return isAsyncIterable<ExecutionResult>(result) ? pacedEvents(result, pacer) : result;
      });
  },
};
