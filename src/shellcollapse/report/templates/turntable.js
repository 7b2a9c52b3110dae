// The member that can be turned and stepped along its path. report/turntable.py makes its data.
(() => {
  const byId = (id) => document.getElementById(id);
  const data = JSON.parse(byId("shape-data").textContent);
  const bytes = (text) => Uint8Array.from(atob(text), (c) => c.charCodeAt(0));
  const points = new Float32Array(bytes(data.points).buffer);
  const quads = new Uint32Array(bytes(data.quads).buffer);
  const [canvas, slider, scaler, chooser] = ["shape", "step", "scale", "field"].map(byId);
  const raster = new Raster(canvas);
  const start = { ...data.eye, zoom: 1, x: 0, y: 0 };
  const eye = { ...start };
  const short = (value) => String(+value.toPrecision(3));

  // The modelled part and its mirror images, each as x, y, z of every node.
  function parts(state, scale) {
    const moves = new Int16Array(bytes(state.moves).buffer);
    const found = [points.map((value, i) => value + scale * data.unit * moves[i])];
    for (const [axis, at] of data.cuts) {
      found.push(...found.map((part) => part.map((v, i) => (i % 3 === axis ? 2 * at - v : v))));
    }
    return found;
  }

  // Supports, loads and restraints: four corners to a face, each of which follows a node.
  const marks = new Float32Array(bytes(data.symbols.points).buffer);
  const anchors = new Uint32Array(bytes(data.symbols.anchors).buffer);
  const paints = bytes(data.symbols.colours);
  const atRest = parts(data.steps[0], 0);
  function symbols(moved) {
    return marks.map((value, i) => {
      const place = 3 * anchors[Math.floor(i / 3)] + (i % 3);
      const [part, k] = [Math.floor(place / points.length), place % points.length];
      return value + moved[part][k] - atRest[part][k];
    });
  }

  function bounds(all) {
    const low = [Infinity, Infinity, Infinity];
    const high = low.map((value) => -value);
    for (const part of all) {
      part.forEach((value, i) => {
        low[i % 3] = Math.min(low[i % 3], value);
        high[i % 3] = Math.max(high[i % 3], value);
      });
    }
    return { middle: low.map((v, k) => (v + high[k]) / 2), size: low.map((v, k) => high[k] - v) };
  }

  function seen(part, centre, pixels) {
    const [cos, sin] = [Math.cos(eye.turn), Math.sin(eye.turn)];
    const [up, down] = [Math.cos(eye.tilt), Math.sin(eye.tilt)];
    const p = new Float32Array(part.length);
    for (let i = 0; i < part.length; i += 3) {
      const x = part[i] - centre[0], y = part[i + 1] - centre[1], z = part[i + 2] - centre[2];
      const towards = x * sin - y * cos;
      p[i] = canvas.width / 2 + eye.x + pixels * (x * cos + y * sin);
      p[i + 1] = canvas.height / 2 + eye.y - pixels * (z * up - towards * down);
      p[i + 2] = pixels * (towards * up + z * down);
    }
    return p;
  }

  const last = parts(data.steps.at(-1), data.scale);
  const ends = [...atRest, ...last, marks, symbols(last)];
  const centre = bounds(ends).middle;
  const { middle, size } = bounds(ends.map((part) => seen(part, centre, 1)));
  const fit = 0.9 * Math.min(canvas.width / size[0], canvas.height / size[1]);
  eye.x = start.x = fit * (canvas.width / 2 - middle[0]);
  eye.y = start.y = fit * (canvas.height / 2 - middle[1]);

  function drawShape(state, field, scale) {
    const [shades, colours] = [bytes(state.shades[field.name]), bytes(field.colours)];
    raster.clear();
    const moved = parts(state, scale);
    const s = seen(symbols(moved), centre, fit * eye.zoom);
    for (let k = 0; k < s.length; k += 12) {
      raster.quad(s, k, k + 3, k + 6, k + 9, ...paints.subarray(k / 4, k / 4 + 3));
    }
    for (const part of moved) {
      const p = seen(part, centre, fit * eye.zoom);
      shades.forEach((shade, e) => {
        const [a, b, c, d] = quads.subarray(4 * e, 4 * e + 4);
        raster.quad(p, 3 * a, 3 * b, 3 * c, 3 * d, ...colours.subarray(3 * shade, 3 * shade + 3));
      });
    }
    raster.show();
  }

  function pen(id) {
    const context = byId(id).getContext("2d");
    context.clearRect(0, 0, context.canvas.width, context.canvas.height);
    return Object.assign(context, { font: "24px sans-serif", textAlign: "center", fillStyle: "#000" });
  }

  function drawBar(field) {
    const [bar, colours, [low, high]] = [pen("bar"), bytes(field.colours), field.limits];
    for (let k = 0; k <= 4; k++) bar.fillText(short(low + (k * (high - low)) / 4), 66 + 192 * k, 70);
    for (let k = 0; k < 256; k++) {
      bar.fillStyle = `rgb(${colours.subarray(3 * k, 3 * k + 3).join()})`;
      bar.fillRect(66 + 3 * k, 4, 3, 36);
    }
  }

  function drawCurve(step) {
    const [plot, { x, y, xLabel, yLabel }] = [pen("curve"), data.curve];
    const range = (values) => values.reduce(([a, b], v) => [Math.min(a, v), Math.max(b, v)], [0, 1e-9]);
    const [[left, right], [bottom, top]] = [range(x), range(y)];
    const across = (v) => 110 + (740 * (v - left)) / (right - left);
    const up = (v) => 400 - (350 * (v - bottom)) / (top - bottom);
    plot.fillText(xLabel, 480, 468);
    for (const v of [0, right / 2, right]) plot.fillText(short(v), across(v), 432);
    plot.textAlign = "right";
    for (const v of [0, top / 2, top]) plot.fillText(short(v), 98, up(v) + 8);
    plot.textAlign = "left";
    plot.fillText(yLabel, 110, 24);
    Object.assign(plot, { strokeStyle: "#bbb", lineWidth: 1 }).strokeRect(110, 36, 760, 364);
    Object.assign(plot, { strokeStyle: "#000", lineWidth: 3, fillStyle: "#d55e00" }).beginPath();
    x.forEach((v, i) => plot.lineTo(across(v), up(y[i])));
    plot.stroke();
    plot.beginPath();
    plot.arc(across(x[step]), up(y[step]), 11, 0, 2 * Math.PI);
    plot.fill();
  }

  function draw() {
    const [state, field] = [data.steps[slider.value], data.fields[chooser.selectedIndex]];
    const scale = +(10 ** scaler.value).toPrecision(2);
    const times = scale === 1 ? "true scale" : `displacements drawn ${scale} times`;
    byId("shape-text").textContent = `${state.text}, ${times}`;
    drawShape(state, field, scale);
    drawBar(field);
    drawCurve(state.step);
  }

  function look(changes) {
    Object.assign(eye, changes);
    draw();
  }

  canvas.addEventListener("pointerdown", (event) => canvas.setPointerCapture(event.pointerId));
  canvas.addEventListener("pointermove", ({ buttons, shiftKey, movementX, movementY }) => {
    const ratio = canvas.width / canvas.clientWidth;
    if (buttons && shiftKey) look({ x: eye.x + ratio * movementX, y: eye.y + ratio * movementY });
    else if (buttons) look({ turn: eye.turn - movementX / 150, tilt: eye.tilt + movementY / 150 });
  });
  canvas.addEventListener("wheel", (event) => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    look({ zoom: eye.zoom * 1.2 ** -Math.sign(event.deltaY) });
  });
  canvas.addEventListener("keydown", (event) => {
    const changes = {
      ArrowLeft: { turn: eye.turn + 0.1 },
      ArrowRight: { turn: eye.turn - 0.1 },
      ArrowUp: { tilt: eye.tilt - 0.1 },
      ArrowDown: { tilt: eye.tilt + 0.1 },
      "+": { zoom: eye.zoom * 1.2 },
      "-": { zoom: eye.zoom / 1.2 },
    }[event.key];
    if (!changes) return;
    event.preventDefault();
    look(changes);
  });
  canvas.addEventListener("dblclick", () => look(start));

  for (const { name, label } of data.fields) chooser.add(new Option(label, name, false, name === data.field));
  slider.max = data.steps.length - 1;
  slider.value = slider.max;
  scaler.value = Math.log10(data.scale);
  for (const control of [slider, scaler]) control.addEventListener("input", draw);
  chooser.addEventListener("change", draw);
  draw();
})();
