// Replays a picture that Go has packed into numbers; see app/web/canvas_js.go for the packing.
// Made from Go, these calls would take most of a frame.
"use strict";

/**
 * @param {CanvasRenderingContext2D} c
 * @param {Uint8Array} bytes
 * @param {string} text The font family and then the picture's texts, a line each.
 */
function nullstepPaint(c, bytes, text) {
  const numbers = new Float32Array(bytes.buffer), lines = text.split("\n");
  let at = 0, line = 1;
  const next = () => numbers[at++];
  const color = () => `rgba(${next()},${next()},${next()},${next() / 255})`;
  const ratio = next();
  c.setTransform(ratio, 0, 0, ratio, 0, 0);
  c.clearRect(0, 0, c.canvas.width / ratio, c.canvas.height / ratio);
  c.lineJoin = c.lineCap = "round";
  for (let items = next(); items > 0; items--) {
    const ink = color(), width = next(), paths = next();
    c.lineWidth = width;
    if (paths === 0) {
      const x = next(), y = next(), font = `${next() ? "bold " : ""}${next().toFixed(1)}px ${lines[0]}`;
      c.font = font;
      c.textAlign = /** @type {const} */ (["left", "center", "right"])[next()];
      c.strokeStyle = color();
      if (width > 0) c.strokeText(lines[line], x, y);
      c.fillStyle = ink;
      c.fillText(lines[line++], x, y);
      continue;
    }
    c.beginPath();
    for (let path = 0; path < paths; path++) {
      let points = next();
      c.moveTo(next(), next());
      while (--points > 0) c.lineTo(next(), next());
    }
    if (width > 0) {
      c.strokeStyle = ink;
      c.stroke();
    } else {
      c.fillStyle = ink;
      c.fill();
    }
  }
}
