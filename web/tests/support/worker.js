// Talking to the site's worker directly, without the page's own drawing in the way.

/**
 * Runs in a page of the site. Sends each request to one new worker, and gives the replies with their times.
 *
 * @type {(requests: { source: string, program?: string, query: unknown }[]) => Promise<{ reply: string, ms: number }[]>}
 */
export async function askWorker(requests) {
  const worker = new Worker("worker-loader.js");
  const next = () =>
    new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => data.Progress ?? resolve(data);
      worker.onerror = (event) => reject(new Error(event.message));
    });
  const plain = (_, value) => (value instanceof Map ? [...value] : typeof value === "bigint" ? String(value) : value);
  await next();
  const answers = [];
  for (const request of requests) {
    const start = performance.now();
    worker.postMessage({ budget: 1, ...request });
    const reply = await next();
    const ms = performance.now() - start;
    answers.push({ reply: JSON.stringify(reply, plain), ms });
  }
  worker.terminate();
  return answers;
}
