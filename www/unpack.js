// Starts the single file, whose script is gzipped to keep that under 2 MB. The policy knows the script by its hash.

if (typeof DecompressionStream === "function") {
  const packed = Uint8Array.from(atob(document.getElementById("script").textContent), (c) => c.charCodeAt(0));
  const stream = new Response(packed).body.pipeThrough(new DecompressionStream("gzip"));
  const text = await new Response(stream).text();
  document.head.append(Object.assign(document.createElement("script"), { type: "module", text }));
} else {
  const textContent = "Coverlab cannot run, since this browser lacks compression streams.";
  document.body.append(Object.assign(document.createElement("p"), { role: "alert", textContent }));
}
