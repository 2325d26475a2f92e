/** The web views' own pages. They run no script and load nothing. Trees come from the server with a policy as strict. */

import { createHash } from "node:crypto";

const STYLE = `
pre { font: var(--vscode-editor-font-size) / 1.3 var(--vscode-editor-font-family); }
img { display: block; margin: 1em auto; max-width: 100%; max-height: calc(100vh - 2em); background: white; }`;
const POLICY = `default-src 'none'; img-src data:; style-src 'sha256-${createHash("sha256").update(STYLE).digest("base64")}'`;

export function textPage(text: string): string {
  return page(`<pre>${text.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</pre>`);
}

/** As an image, an SVG can neither run a script nor load anything. */
export function drawingPage(svg: Buffer): string {
  return page(`<img alt="The turtle's drawing" src="data:image/svg+xml;base64,${svg.toString("base64")}">`);
}

function page(body: string): string {
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<style>${STYLE}</style>
</head>
<body>${body}</body>
</html>`;
}
