// Runs in the sandboxed frame. It starts a worker there, and passes messages between that and the page.

/** @param {MessageEvent<string>} event */
window.onmessage = ({ source, data: script, ports: [port] }) => {
  if (source !== parent) return;
  const worker = new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
  worker.onmessage = ({ data }) => port.postMessage(data);
  worker.onerror = (event) => {
    event.preventDefault();
    port.postMessage({ fault: event.message ?? "it could not start", line: event.lineno });
  };
  port.onmessage = ({ data }) => worker.postMessage(data);
};
