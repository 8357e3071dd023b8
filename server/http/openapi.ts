import { OpenAPIGenerator } from '@orpc/openapi';
import { ZodToJsonSchemaConverter } from '@orpc/zod/zod4';
import * as z from 'zod';
import { contract, errorData, errorStatus } from '@deckhand/contract';
import packageFile from '../../package.json' with { type: 'json' };

const text = { type: 'string' };
const parameter = (name: string, where = 'path') => ({
  name,
  in: where,
  required: true,
  schema: text,
});
const json = (schema: object) => ({ 'application/json': { schema } });
const picture = { 200: { description: 'The picture', content: { 'image/*': {} } } };

/** These carry bytes, not JSON, so they are routes beside the contract. */
const BYTE_ROUTES = {
  '/uploads': {
    put: {
      summary: 'Upload a file, to use its path in another call',
      parameters: [parameter('name', 'query')],
      requestBody: { content: { 'application/octet-stream': {} } },
      responses: {
        200: {
          description: 'OK',
          content: json({ type: 'object', properties: { id: text, path: text } }),
        },
      },
    },
  },
  '/uploads/{id}': {
    delete: {
      summary: 'Discard an upload',
      parameters: [parameter('id')],
      responses: { 204: { description: 'Gone' } },
    },
  },
  '/artwork/{game}/{kind}': {
    get: {
      summary: 'A game’s cover or hero',
      parameters: [parameter('game'), parameter('kind')],
      responses: picture,
    },
  },
  '/pictures/{id}': {
    get: { summary: 'A mod’s picture', parameters: [parameter('id')], responses: picture },
  },
};

const errorBody = z.object({
  code: z.enum(Object.keys(errorStatus)),
  status: z.number(),
  message: z.string(),
  data: errorData,
});

export async function openApiDocument(): Promise<object> {
  const generator = new OpenAPIGenerator({ schemaConverters: [new ZodToJsonSchemaConverter()] });
  const document = await generator.generate(contract, {
    info: { title: 'Deckhand', version: packageFile.version },
    servers: [{ url: '/api' }],
  });

  const paths = structuredClone({ ...document.paths, ...BYTE_ROUTES }) as Record<
    string,
    Record<string, { responses: object }>
  >;
  for (const operation of Object.values(paths).flatMap((methods) => Object.values(methods))) {
    operation.responses = {
      ...operation.responses,
      default: { $ref: '#/components/responses/Error' },
    };
  }
  const error = { description: 'Refused or failed', content: json(z.toJSONSchema(errorBody)) };
  return {
    ...document,
    paths,
    components: { ...document.components, responses: { Error: error } },
  };
}
