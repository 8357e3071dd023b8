import { errorFromBody } from '@deckhand/contract/client';
import { unreachable } from './client.ts';

export interface Upload {
  /** On the server, for use in another call. */
  path: string;
  discard(): void;
}

/** `fetch` cannot report the progress of an upload. */
export function upload(
  file: File,
  onProgress?: (sent: number) => void,
  signal?: AbortSignal,
): Promise<Upload> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open('PUT', `/api/uploads?name=${encodeURIComponent(file.name)}`);
    request.responseType = 'json';
    request.upload.onprogress = ({ loaded }) => onProgress?.(loaded);
    request.onerror = request.onabort = () => reject(unreachable());
    request.onload = () => {
      if (request.status !== 200) return reject(errorFromBody(request.response));
      const { id, path } = request.response as { id: string; path: string };
      // The server clears old uploads by itself, so a failure here costs nothing.
      const discard = () => void fetch(`/api/uploads/${id}`, { method: 'DELETE' }).catch(() => {});
      resolve({ path, discard });
    };
    signal?.addEventListener('abort', () => request.abort());
    request.send(file);
  });
}

/** Runs a call with a file from this device. */
export async function withUpload<Result>(file: File, use: (path: string) => Promise<Result>) {
  const uploaded = await upload(file);
  try {
    return await use(uploaded.path);
  } finally {
    uploaded.discard();
  }
}

/** Opens this device's own file chooser. */
export function chooseFiles(
  options: { accept?: string; multiple?: boolean },
  use: (files: [File, ...File[]]) => void,
): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', ...options });
  input.onchange = () => {
    const [first, ...rest] = input.files ?? [];
    if (first) use([first, ...rest]);
  };
  input.click();
}
