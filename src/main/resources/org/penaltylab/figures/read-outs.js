// Shows the values under the pointer on any picture of the page that carries them.
//
// Readouts.java puts them in a chunk of the PNG. This script computes none: it finds the nearest
// point that Java has measured. A notebook may come from anyone, so its text is only ever text.
(() => {
  const CHUNK = "roUT";
  const SVG = new DOMParser().parseFromString("<svg>", "text/html").body.firstChild.namespaceURI;
  const INK = "#1a1a1a";
  const PICTURES = "img:is([src^='data:image/png'], [src^='blob:'])";
  const loaded = new WeakMap();
  let pointer = null;
  let shown = [];
  let hiddenTitle = null;

  // Reading the picture

  async function unpack(src) {
    const bytes = await (await fetch(src)).arrayBuffer();
    const view = new DataView(bytes);
    for (let at = 8; at + 12 <= bytes.byteLength; at += 12 + view.getUint32(at)) {
      if (new TextDecoder().decode(bytes.slice(at + 4, at + 8)) === CHUNK) {
        const packed = new Blob([bytes.slice(at + 8, at + 8 + view.getUint32(at))]);
        return new Response(packed.stream().pipeThrough(new DecompressionStream("deflate"))).json();
      }
    }
    return null;
  }

  /** A frame of a film leaves out the columns that the poster has. */
  async function load(img) {
    const figure = await unpack(img.src);
    if (!figure) return null;
    for (const { differences, strides } of Object.values(figure.columns)) {
      for (const stride of strides) {
        for (let k = stride; k < differences.length; k++) differences[k] += differences[k - stride];
      }
    }
    const poster = img.closest(".penaltylab-player")?.querySelector("[data-poster] img");
    if (poster && poster !== img) Object.assign(figure.columns, (await figureOf(poster)).columns);
    return figure;
  }

  function figureOf(img) {
    if (loaded.get(img)?.src !== img.src) {
      loaded.set(img, { src: img.src, figure: load(img).catch(() => null) });
    }
    return loaded.get(img).figure;
  }

  /** Undoes Column.code, and writes the number as Numbers.text does. */
  function decimal({ differences: codes, digits, exponent }, k) {
    const size = Math.abs(codes[k]);
    const sign = codes[k] < 0 ? "-" : "";
    if (size <= 2) return sign + ["0", "∞", "not defined"][size];
    const first = 10 ** (digits - 1);
    const decades = Math.floor((size - first) / (9 * first));
    const power = exponent + decades;
    const value = Number(`${sign}${size - 9 * first * decades}e${power - digits + 1}`);
    return power >= -3 && power < 6 ? String(value) : value.toExponential().replace("+", "");
  }

  // What is under the pointer: rows of text, and marks in the figure's pixels

  function pixel({ lo, hi, log, from, to }, value) {
    const scaled = log ? Math.log : Number;
    return from + ((to - from) * (scaled(value) - scaled(lo))) / (scaled(hi) - scaled(lo));
  }

  const within = ({ from, to }, at) => (at - from) * (at - to) <= 0;
  const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);
  const upright = (panel, x) => line([x, panel.y.from], [x, panel.y.to], INK, "3 3");

  /** The index of the item at the least distance; a distance that is NaN does not count. */
  function nearest(items, distance) {
    const distances = items.map((item, i) => Math.abs(distance(item, i)));
    return distances.indexOf(Math.min(...distances.filter((each) => each >= 0)));
  }

  function readLandscape(figure, panel, at) {
    const place = (on, i, node) =>
      pixel([on.x, on.y][i], on.axes[i].first + node * on.axes[i].step);
    const node = panel.axes.map((axis, i) =>
      nearest(axis.nodes, (_, n) => place(panel, i, n) - at[i])
    );
    const k = node[0] + panel.axes[0].nodes.length * (node[1] ?? 0);
    const rows = [
      ...panel.axes.map(({ name, nodes }, i) => ({ name, value: nodes[node[i]] })),
      ...panel.values.map(({ name, column }) => ({
        name,
        value: decimal(figure.columns[column], k),
      })),
      ...panel.sets.filter((set, j) => !same(set.name, panel.sets[j - 1]?.name)),
    ];
    const marks = (on) => {
      if (!same(on.axes, panel.axes)) return [];
      // On a line, the projections stand one above the other.
      const point = (nodes, j) => [
        place(on, 0, nodes[0]),
        nodes.length > 1 ? place(on, 1, nodes[1]) : at[1] + on.y.to - panel.y.to - 10 * j,
      ];
      const projections = on.sets.flatMap(({ offsets, color }, j) => {
        const moved = offsets.map((key, i) =>
          node[i] + figure.columns[key].differences[k] / on.parts
        );
        return [line(point(node, j), point(moved, j), color), circle(point(moved, j), 4.5, color)];
      });
      const stroke = node.length > 1 ? [] : [upright(on, point(node, 0)[0])];
      return [...stroke, ...projections, circle(point(node, 0), 2.5, INK)];
    };
    return { rows, marks };
  }

  function readCurves(figure, panel, at) {
    const place = (on, curve, i) => [
      pixel(on.x, Number(curve.x[i])),
      pixel(on.y, Number.parseFloat(curve.y[i])),
    ];
    const points = panel.curves.map((curve) => {
      const i = nearest(curve.x, (x) => pixel(panel.x, Number(x)) - at[0]);
      const [u, v] = place(panel, curve, i);
      // Where a curve has a gap, it still tells the x.
      return { curve, x: curve.x[i], away: Math.hypot(u - at[0], v - at[1] || figure.height) };
    });
    const { curve: lead, x } = points[nearest(points, (point) => point.away)];
    const through = (
      on,
    ) => (same(on.across, panel.across) ? on.curves.filter((c) => c.x.includes(x)) : []);
    const value = (curve) => curve.y[curve.x.indexOf(x)] || "not drawn";
    const others = figure.panels.filter((other) => other !== panel);
    const namesakes = ({ name }) =>
      others.flatMap((other) =>
        through(other)
          .filter((curve) => same(curve.name, name))
          .map((curve) => ({ name: other.title, color: curve.color, value: value(curve) }))
      );
    // What was measured is in every panel. Bounds of one name may bound other quantities.
    const elsewhere = [lead, ...through(panel)].map(namesakes)
      .reduce((most, found) => (found.length > most.length ? found : most));
    const rows = [
      { name: panel.across, value: x },
      ...through(panel).map((curve) => ({ ...curve, value: value(curve), bold: curve === lead })),
      ...panel.levels,
      ...elsewhere.map((row, i) => ({ ...row, ruled: i === 0 })),
    ];
    const marks = (on) => {
      if (!same(on.across, panel.across)) return [];
      const dots = through(on)
        .map((
          curve,
        ) => [place(on, curve, curve.x.indexOf(x)), curve === lead ? 5 : 3.5, curve.color])
        .filter(([[, v]]) => Number.isFinite(v));
      return [upright(on, pixel(on.x, Number(x))), ...dots.map((dot) => circle(...dot))];
    };
    return { rows, marks };
  }

  // Showing it

  function svg(tag, attributes, ...children) {
    const element = document.createElementNS(SVG, tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    element.append(...children);
    return element;
  }

  function html(tag, style, ...children) {
    const element = document.createElement(tag);
    Object.assign(element.style, style);
    element.append(...children);
    return element;
  }

  /** Anything but a plain colour could name an address. */
  const paint = (color) => (/^#[0-9a-f]{6}$/.test(color) ? color : "transparent");

  function line([x1, y1], [x2, y2], color, dashes = "none") {
    const width = dashes === "none" ? 2 : 1;
    const stroke = { stroke: paint(color), "stroke-width": width, "stroke-dasharray": dashes };
    return svg("line", { x1, y1, x2, y2, ...stroke });
  }

  function circle([cx, cy], r, color) {
    return svg("circle", { cx, cy, r, fill: paint(color), stroke: "#fff", "stroke-width": 1.2 });
  }

  /** The marks of each panel, cut off at its axes and where the picture is scrolled out of sight. */
  function overlay(img, figure, marks) {
    const plots = figure.panels.map((panel) => {
      const [x, y] = [panel.x.from, panel.y.to];
      const [width, height] = [panel.x.to - x, panel.y.from - y];
      const viewBox = `${x} ${y} ${width} ${height}`;
      return svg("svg", { x, y, width, height, viewBox }, ...marks(panel));
    });
    const box = img.getBoundingClientRect();
    const cut = [0, 0, 0, 0];
    for (let outer = img.parentElement; outer !== document.body; outer = outer.parentElement) {
      if (getComputedStyle(outer).overflow === "visible") continue;
      const { top, right, bottom, left } = outer.getBoundingClientRect();
      [top - box.top, box.right - right, box.bottom - bottom, left - box.left].forEach(
        (hidden, side) => {
          cut[side] = Math.max(cut[side], hidden);
        },
      );
    }
    const viewBox = `0 0 ${figure.width} ${figure.height}`;
    const all = svg(
      "svg",
      { class: "penaltylab-marks", viewBox, preserveAspectRatio: "none" },
      ...plots,
    );
    for (const side of ["left", "top", "width", "height"]) all.style[side] = `${box[side]}px`;
    all.style.clipPath = `inset(${cut.join("px ")}px)`;
    return all;
  }

  function row({ name, value = "", color, bold, ruled }) {
    const cell = { padding: "0 4px", border: "none", borderTop: ruled ? "1px solid #bbb" : "none" };
    const label = name.map(([text, tag]) =>
      html(["sub", "sup"].includes(tag) ? tag : "span", { lineHeight: 0 }, String(text))
    );
    const key = color ? [html("span", { color: paint(color) }, "● ")] : [];
    const number = String(value).replaceAll("-", "−");
    const head = html("td", cell, ...key, ...label);
    head.colSpan = value ? 1 : 2;
    const rest = value ? [html("td", { ...cell, textAlign: "right" }, number)] : [];
    return html("tr", { fontWeight: bold ? "bold" : "normal" }, head, ...rest);
  }

  /** In the figure's own colours, which are the same in every theme. */
  function table(rows) {
    const style = {
      margin: 0,
      padding: "3px",
      borderCollapse: "separate",
      borderSpacing: 0,
      border: "1px solid #707070",
      borderRadius: "4px",
      background: "#fff",
      color: INK,
      font: "12px/1.5 system-ui, sans-serif",
      fontVariantNumeric: "tabular-nums",
      whiteSpace: "nowrap",
    };
    const element = html("table", style, ...rows.map(row));
    element.className = "penaltylab-readout";
    element.role = "tooltip";
    return element;
  }

  /** Beside the panel if there is room, so that it covers none of the marks; else by the pointer. */
  function position(tip, [left, right], { clientX, clientY }) {
    const { width, height } = tip.getBoundingClientRect();
    const { clientWidth, clientHeight } = document.documentElement;
    const sides = [right + 6, left - 6 - width, clientX + 16, clientX - 16 - width];
    tip.style.left = `${sides.find((x) => x >= 0 && x + width <= clientWidth) ?? 0}px`;
    tip.style.top = `${Math.max(0, Math.min(clientY + 16, clientHeight - height))}px`;
  }

  function clear() {
    for (const element of shown.splice(0)) element.remove();
    if (hiddenTitle) hiddenTitle.img.title ||= hiddenTitle.text;
    hiddenTitle = null;
  }

  async function update() {
    const event = pointer;
    const img = event && document.elementFromPoint(event.clientX, event.clientY);
    const src = img?.src;
    const figure = img?.matches(PICTURES) && (await figureOf(img));
    if (event !== pointer) return;
    clear();
    if (!figure || src !== img.src || !img.isConnected) return;
    const box = img.getBoundingClientRect();
    const scale = box.width / figure.width;
    const at = [
      (event.clientX - box.left) / scale,
      ((event.clientY - box.top) * figure.height) / box.height,
    ];
    const panel = figure.panels.find(({ x, y }) => within(x, at[0]) && within(y, at[1]));
    if (!panel) return;
    const { rows, marks } = (panel.curves ? readCurves : readLandscape)(figure, panel, at);
    const tip = table(rows);
    shown = [overlay(img, figure, marks), tip];
    for (const element of shown) {
      Object.assign(element.style, { position: "fixed", zIndex: 10000, pointerEvents: "none" });
      document.body.append(element);
    }
    position(tip, [panel.x.from, panel.x.to].map((x) => box.left + scale * x), event);
    // A live picture's description is its title, which the browser would show on top.
    if (img.title) {
      hiddenTitle = { img, text: img.title };
      img.title = "";
    }
  }

  function follow(event) {
    pointer = event;
    update();
  }

  const listen = (type, listener) => document.addEventListener(type, listener, true);
  listen("pointermove", follow);
  listen("pointerdown", follow);
  listen(
    "pointerout",
    (event) => event.pointerType === "mouse" && !event.relatedTarget && follow(null),
  );
  listen("keydown", ({ key }) => key === "Escape" && follow(null));
  // The picture may change or move under a pointer that rests.
  for (const type of ["load", "scroll", "keyup", "penaltylab-frame"]) listen(type, update);
})();
