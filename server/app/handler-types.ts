import type {
  ContractProcedure,
  ErrorMap,
  InferSchemaInput,
  InferSchemaOutput,
} from '@orpc/contract';
import type { Contract, ProcedureMeta } from '@deckhand/contract';
import type { LibraryGame } from '../library/game.ts';
import type { Work } from '../platform/work.ts';
import type { App } from './compose.ts';

type HandlersOf<Router> = {
  [Name in keyof Router]: Router[Name] extends ContractProcedure<
    infer Input,
    infer Output,
    ErrorMap,
    ProcedureMeta
  >
    ? (
        input: InferSchemaOutput<Input>,
        work: Work,
      ) => InferSchemaInput<Output> | Promise<InferSchemaInput<Output>>
    : HandlersOf<Router[Name]>;
};

/** One plain function per procedure. The event stream belongs to the router. */
export type Handlers = HandlersOf<Omit<Contract, 'events'>>;

/** Returns a function that makes a handler of one that takes the game which the input names. */
export function gameResolver({ library }: App) {
  return <Input extends { game: string }, Output>(
      handle: (game: LibraryGame, input: Input, work: Work) => Output | Promise<Output>,
    ) =>
    async (input: Input, work: Work): Promise<Output> =>
      handle(await library.find(input.game), input, work);
}
