// The server's JSON interface. A string that is not UTF-8 travels as KEY_base64, both ways.

/** Returns a query string of the parameters that have a value. */
export function encode(parameters) {
  return new URLSearchParams(
    Object.entries(parameters).filter(([, value]) => value !== '' && value !== undefined),
  );
}

/** Returns a string of an answer as the parameter `name`, in whichever form it has. */
export function asParameter(answer, key, name = key) {
  return {[name]: answer[key], [`${name}_base64`]: answer[`${key}_base64`]};
}

/** Returns a string of an answer. Each byte that is not UTF-8 is spelt as an escape. */
export function textOf(answer, key) {
  if (answer[key] !== undefined) return answer[key];
  const decoder = new TextDecoder('utf-8', {fatal: true, ignoreBOM: true});
  const escape = (byte) => `\\x${byte.charCodeAt(0).toString(16)}`;
  const characters =
    /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
  return atob(answer[`${key}_base64`]).replace(characters, (bytes) => {
    try {
      return decoder.decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));
    } catch (invalid) {
      return Array.from(bytes, escape).join('');
    }
  });
}

function checked(answer) {
  if ('error' in answer || 'error_base64' in answer) throw new Error(textOf(answer, 'error'));
  return answer;
}

async function request(question, parameters, signal) {
  try {
    return await fetch(`api/${question}?${encode(parameters)}`, {signal});
  } catch (error) {
    throw error.name === 'AbortError' ? error : new Error('the server does not answer');
  }
}

/** Aborting `signal` also ends the server's work. */
export async function ask(question, parameters, signal) {
  const answer = await (await request(question, parameters, signal)).json();
  signal.throwIfAborted();
  return checked(answer);
}

/** Yields the answers of a question that has no end. */
export async function* listen(question, parameters, signal) {
  const response = await request(question, parameters, signal);
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  for (let pending = '', piece = await reader.read(); !piece.done; piece = await reader.read()) {
    const lines = (pending + piece.value).split('\n');
    pending = lines.pop();
    for (const line of lines) {
      signal.throwIfAborted();
      yield checked(JSON.parse(line));
    }
  }
  throw new Error('the server has ended the live search');
}
