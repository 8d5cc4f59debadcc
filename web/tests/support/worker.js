// Talking to the site's worker directly, without the page's own drawing in the way.

/**
 * Runs in a page of the site. Sends each request to one new worker, and gives the JSON of the answers with their times.
 *
 * @type {(requests: { source: string, programs?: [string, string][], query: unknown }[]) => Promise<{ reply: string, ms: number }[]>}
 */
export async function askWorker(requests) {
  const worker = new Worker("worker-loader.js");
  const next = () =>
    new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => data.startsWith("progress ") || resolve(data);
      worker.onerror = (event) => reject(new Error(event.message));
    });
  await next();
  const answers = [];
  for (const { source, ...request } of requests) {
    const start = performance.now();
    worker.postMessage(`${JSON.stringify({ budget: 1, ...request })}\n${source}`);
    const message = await next();
    answers.push({ reply: message.replace(/^answer /, ""), ms: performance.now() - start });
  }
  worker.terminate();
  return answers;
}
