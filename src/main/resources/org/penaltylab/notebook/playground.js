// The browser's side of problem.playground(). The kernel draws the picture; this draws only the
// handles and the outline of what is in the hand, and sends back where the controls stand.
//
// Places are in the unit square of the plot, with v upward. Part 0 is f, and the others are sets.
// The state has `board`, which never changes; `setting`, which only the browser writes; and `frame`,
// the kernel's answer to the setting of the same `serial`. The picture's `border` seldom changes.

const SVG = "http://www.w3.org/2000/svg";
const CLICK_PIXELS = 4;
const KEY_STEP = 0.01;
const SMALLEST = 0.005;
const PATIENCE_MILLIS = 1500;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const VERBS = { move: "Move", slide: "Slide", turn: "Turn", grow: "Resize", side: "Slide a side of" };
const ICONS = {
  move: "M-5 0H5M0-5V5M-3.2-1.8L-5 0l1.8 1.8M3.2-1.8L5 0L3.2 1.8M-1.8-3.2L0-5l1.8 1.8M-1.8 3.2L0 5l1.8-1.8",
  turn: "M3.4-2A4 4 0 1 0 4 1M3.8-5v3.2H0.6",
  slide: "M-5 0H5M-2.6-2.4L-5 0l2.4 2.4M2.6-2.4L5 0L2.6 2.4",
};

const plus = (a, b) => [a[0] + b[0], a[1] + b[1]];
const minus = (a, b) => [a[0] - b[0], a[1] - b[1]];
const turned = ([u, v], angle) => [
  u * Math.cos(angle) - v * Math.sin(angle),
  u * Math.sin(angle) + v * Math.cos(angle),
];
const direction = ([u, v]) => Math.atan2(v, u);
const degrees = angle => angle * 180 / Math.PI;
const inSight = place => place.map(t => Math.max(0, Math.min(1, t)));

/** Children that are strings become text, and never markup. */
function element(tag, attributes = {}, ...children) {
  const inSvg = ["svg", "g", "path", "circle", "text", "title"].includes(tag);
  const node = inSvg ? document.createElementNS(SVG, tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

// A write makes the browser style and lay out again, even if nothing changes.

function update(node, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (node.getAttribute(name) !== String(value)) node.setAttribute(name, value);
  }
}

function write(node, text) {
  if (!node.firstChild) node.append(text);
  else if (node.firstChild.data !== text) node.firstChild.data = text;
}

/** As `innerHTML`, but it keeps the elements that stay. The kernel has escaped the users' text. */
function fill(node, markup) {
  const template = document.createElement("template");
  template.innerHTML = markup;
  patch(node, template.content);
}

function patch(node, wanted) {
  const shape = child => [child.nodeName, ...(child.getAttributeNames?.() ?? [])].join();
  const children = [...wanted.childNodes];
  while (node.childNodes.length > children.length) node.lastChild.remove();
  children.forEach((child, i) => {
    const old = node.childNodes[i];
    if (!old) node.append(child);
    else if (old.isEqualNode(child)) return;
    else if (shape(old) !== shape(child)) old.replaceWith(child);
    else if (child instanceof Text) old.data = child.data;
    else {
      update(old, Object.fromEntries([...child.attributes].map(each => [each.name, each.value])));
      patch(old, child);
    }
  });
}

/** Where a point of a part's own axes is, in a pose. */
function placeOf(part, pose, [u, v]) {
  const stretched = [u * pose.stretch[0], v * pose.stretch[1]];
  return plus(plus(part.anchor, pose.shift), turned(stretched, part.angle + pose.turn));
}

/** The anchor stays within half a plot of the edge, beyond which the outline was not traced. */
function shifted(part, pose, way) {
  const limited = (t, i) =>
    Math.max(Math.min(0, -0.5 - part.anchor[i]), Math.min(Math.max(0, 1.5 - part.anchor[i]), t));
  return { ...pose, shift: plus(pose.shift, way).map(limited) };
}

/** The pose after a handle has been taken from where it is in `pose` by `way`. */
function dragged(part, pose, { gesture, at }, way) {
  const angle = part.angle + pose.turn;
  const own = turned(way, -angle);
  const before = [at[0] * pose.stretch[0], at[1] * pose.stretch[1]];
  const after = plus(before, own);
  switch (gesture) {
    case "move":
      return shifted(part, pose, way);
    case "slide":
      return shifted(part, pose, turned([own[0], 0], angle));
    case "turn":
      return { ...pose, turn: pose.turn + direction(after) - direction(before) };
    case "grow": {
      const factor = Math.max(SMALLEST, Math.hypot(...after)) / Math.hypot(...at);
      return { ...pose, stretch: [factor, factor] };
    }
    default: {
      const axis = at[0] === 0 ? 1 : 0;
      const stretch = [...pose.stretch];
      const middle = [0, 0];
      const half = (before[axis] + after[axis]) / 2;
      stretch[axis] = Math.max(Math.min(1, SMALLEST / Math.abs(at[axis])), half / at[axis]);
      middle[axis] = stretch[axis] * at[axis] - before[axis];
      return { ...pose, stretch, shift: plus(pose.shift, turned(middle, angle)) };
    }
  }
}

/** The way that a key takes a handle. Right and up turn anticlockwise, and enlarge. */
function keyWay(part, pose, { gesture, at }, [right, up], size) {
  const outward = direction(turned(at, part.angle + pose.turn));
  if (gesture === "turn") return turned([0, size * (right + up) / 2], outward);
  if (gesture === "grow") return turned([size * (right + up), 0], outward);
  return [size * right, size * up];
}

/** The picture with the handles over it. */
class Stage {
  constructor(view) {
    this.view = view;
    const { parts, size } = view.board;
    this.border = element("img", { width: size[0], height: size[1], draggable: false });
    this.plane = element("g");
    this.window = element("svg", { viewBox: "0 0 1 1", preserveAspectRatio: "none" }, this.plane);
    this.plane.setAttribute("transform", "matrix(1 0 0 -1 0 1)");
    const viewBox = `0 0 ${size.join(" ")}`;
    this.plot = element("svg");
    this.overlay = element("svg", { class: "overlay", viewBox }, this.window);
    const picture = element("svg", { class: "plot", viewBox, "aria-hidden": true }, this.plot);
    this.node = element("div", { class: "stage" }, this.border, picture, this.overlay);

    const ground = element("path", { class: "ground", d: "M0 0H1V1H0Z" });
    this.plane.append(ground);
    this.listen(ground, 0, parts[0].handles[0], true);
    this.outlines = parts.map(part =>
      element("path", { class: "outline", d: part.outline, stroke: part.color })
    );
    // Every edge lies over every inside, so that it can be taken where sets overlap.
    this.insides = parts.map((part, k) => this.target(k, part.solid ? "inside" : "none"));
    this.edges = parts.map((_, k) => this.target(k, k > 0 ? "edge" : "none"));
    this.plane.append(...this.outlines, ...this.insides, ...this.edges);
    this.handles = parts.flatMap((part, k) => part.handles.map(handle => this.handle(k, handle)));
    this.start = this.startHandle();
  }

  target(k, kind) {
    const part = this.view.board.parts[k];
    const node = element("path", { class: kind, d: kind === "none" ? "" : part.outline });
    this.listen(node, k, part.handles[0], true);
    return node;
  }

  knob(kind, color, ...icon) {
    const node = element(
      "g",
      { class: `handle ${kind}`, tabindex: 0, role: "button", color },
      element("title"),
      element("circle", { class: "reach", r: 15 }),
      element("circle", { class: "knob", r: 8.5 }),
      ...icon,
    );
    this.overlay.append(node);
    return node;
  }

  handle(k, handle) {
    const part = this.view.board.parts[k];
    const icon = k === 0
      ? element("text", { y: 4 }, "f")
      : element("path", { d: ICONS[handle.gesture] ?? ICONS.slide });
    const node = this.knob(handle.gesture, part.color, icon);
    node.dataset.part = k;
    this.listen(node, k, handle, false);
    this.onArrows(node, (arrow, size) => {
      const pose = this.view.setting.poses[k];
      this.view.pose(k, dragged(part, pose, handle, keyWay(part, pose, handle, arrow, size)));
    });
    node.addEventListener("focus", () => this.hold(k));
    node.addEventListener("blur", () => this.hold(undefined));
    return { node, icon, k, ...handle };
  }

  startHandle() {
    const node = this.knob("start", "#1a1a1a", element("path", { d: "M-2.5-4L4 0L-2.5 4Z" }));
    write(node.firstChild, "Move the start of the method");
    const moveTo = start => this.view.change({ start: inSight(start) });
    this.track(node, () => {
      const from = this.view.setting.start;
      return way => moveTo(plus(from, way));
    }, () => this.view.run(this.view.setting.start));
    this.onArrows(node, (arrow, size) => moveTo(plus(this.view.setting.start, arrow.map(t => t * size))));
    return node;
  }

  onArrows(node, move) {
    node.addEventListener("keydown", event => {
      if (!ARROWS[event.key] || event.ctrlKey || event.altKey || event.metaKey) return;
      event.preventDefault();
      event.stopPropagation();
      move(ARROWS[event.key], event.shiftKey ? 5 * KEY_STEP : KEY_STEP);
    });
  }

  listen(node, k, handle, startsMethod) {
    const part = this.view.board.parts[k];
    const begin = () => {
      const pose = this.view.setting.poses[k];
      return way => {
        this.hold(k);
        this.view.pose(k, dragged(part, pose, handle, way));
      };
    };
    this.track(node, begin, place => startsMethod && this.view.run(place));
  }

  /** `begin` gives what follows the pointer's way; a press that stays where it is is a click. */
  track(node, begin, click) {
    node.addEventListener("pointerdown", down => {
      if (down.button !== 0 || !down.isPrimary) return;
      // JupyterLab would take the focus for the cell, and with it the arrow keys.
      down.preventDefault();
      if (node.hasAttribute("tabindex")) node.focus({ preventScroll: true });
      node.setPointerCapture(down.pointerId);
      const from = inSight(this.place(down));
      const ended = new AbortController();
      const options = { signal: ended.signal };
      let follow;
      node.addEventListener("pointermove", event => {
        const pixels = Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY);
        if (pixels >= CLICK_PIXELS) follow ??= begin();
        follow?.(minus(inSight(this.place(event)), from));
      }, options);
      node.addEventListener("pointerup", () => follow || click(from), options);
      node.addEventListener("lostpointercapture", () => {
        ended.abort();
        if (document.activeElement !== node) this.hold(undefined);
      }, options);
    });
  }

  place(event) {
    const box = this.overlay.getBoundingClientRect();
    const scale = this.view.board.size[0] / box.width;
    const [left, top, width, height] = this.view.frame.area;
    return [
      ((event.clientX - box.left) * scale - left) / width,
      1 - ((event.clientY - box.top) * scale - top) / height,
    ];
  }

  hold(k) {
    this.outlines.forEach((outline, other) => outline.classList.toggle("held", other === k));
  }

  put(node, place) {
    const [left, top, width, height] = this.view.frame.area;
    const [u, v] = inSight(place);
    update(node, { transform: `translate(${left + u * width} ${top + (1 - v) * height})` });
  }

  /** The handles and outlines, where the setting has them. */
  draw() {
    const { board, setting } = this.view;
    board.parts.forEach((part, k) => {
      const pose = setting.poses[k];
      const transform = `translate(${plus(part.anchor, pose.shift)})` +
        ` rotate(${degrees(part.angle + pose.turn)}) scale(${pose.stretch})`;
      for (const node of [this.outlines[k], this.insides[k], this.edges[k]]) {
        update(node, { transform });
        node.classList.toggle("off", !pose.on);
      }
    });
    for (const { node, icon, k, gesture, at } of this.handles) {
      const [part, pose] = [board.parts[k], setting.poses[k]];
      this.put(node, placeOf(part, pose, at));
      node.classList.toggle("off", !pose.on);
      if (k > 0 && gesture !== "move" && gesture !== "turn") {
        update(icon, { transform: `rotate(${-degrees(part.angle + pose.turn + direction(at))})` });
      }
    }
    this.start.classList.toggle("off", setting.start.length === 0);
    if (setting.start.length > 0) this.put(this.start, setting.start);
  }

  /** Resolves when a new border can be painted. */
  async load(svg) {
    if (svg === this.loaded) return;
    this.loaded = svg;
    await new Promise(done => {
      this.border.onload = this.border.onerror = done;
      this.border.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
    });
  }

  show(frame) {
    const [x, y, width, height] = frame.area;
    update(this.window, { x, y, width, height });
    update(this.plot, { x, y, width, height, viewBox: frame.area.join(" ") });
    update(this.border, { alt: frame.alt });
    fill(this.plot, frame.plot);
    for (const { node, k, gesture } of this.handles) {
      write(node.firstChild, `${VERBS[gesture]} ${k === 0 ? "f" : frame.names[k - 1]}`);
    }
  }
}

/** The slider, the drop-downs, the list of the sets and the text. */
class Controls {
  constructor(view) {
    this.view = view;
    const { board } = view;
    const on = (node, type, act) => {
      node.addEventListener(type, () => act(node));
      return node;
    };
    const button = (text, act) => on(element("button", { type: "button" }, text), "click", act);
    const choice = (name, options, act) => {
      const select = element("select", { "aria-label": name });
      select.append(...options.map(([value, text]) => element("option", { value }, text)));
      return on(select, "change", () => act(select.value));
    };
    const slider = (name, limits, act) =>
      on(element("input", { type: "range", "aria-label": name, ...limits }), "input", node => act(node.valueAsNumber));
    const box = act => on(element("input", { type: "checkbox" }), "change", node => act(node.checked));
    const row = (...children) => element("div", { class: "row" }, ...children);

    const [min, max] = board.lambdas.map(Math.log10);
    this.lambda = slider("λ", { min, max, step: 0.05 }, place =>
      view.change({ lambda: Number((10 ** place).toPrecision(2)) }));
    this.lambdaText = element("output");
    this.penalty = choice("Penalty", board.penalties, penalty => view.change({ penalty }));
    this.penalized = box(penalized => view.change({ penalized }));
    const contours = element("label", {}, this.penalized, "contours of F", element("sub", {}, "λ"));
    this.method = choice("Method", [...board.methods.entries()], method => {
      view.change({ method: Number(method) });
      if (view.setting.start.length > 0) view.run(view.setting.start);
    });
    this.play = button("Run", () => view.playOrPause());
    this.step = slider("Step", { min: 0, step: 1 }, step => view.change({ step }));
    this.sets = board.parts.slice(1).map((part, i) => ({
      on: box(on => view.pose(i + 1, { ...view.setting.poses[i + 1], on })),
      name: element("span"),
      multiplier: element("small"),
      swatch: element("i", { style: `background:${part.color}` }),
    }));
    this.numbers = element("div", { class: "numbers" });
    this.text = element("pre", { tabindex: 0, "aria-label": "The problem as it stands" });
    this.node = element(
      "div",
      { class: "controls" },
      row("λ", this.lambda, this.lambdaText, this.penalty),
      row(this.method, this.play, this.step),
      element(
        "div",
        { class: "sets" },
        ...this.sets.map(set => element("label", {}, set.on, set.swatch, set.name, set.multiplier)),
      ),
      this.text,
      row(
        button("Copy", () => this.copy()),
        button("Reset", () => view.change(board.opening)),
        board.dimension === 2 ? contours : "",
      ),
      this.numbers,
    );
  }

  /** A page that is not served securely has no clipboard, and leaves the text selected. */
  copy() {
    getSelection().selectAllChildren(this.text);
    navigator.clipboard?.writeText(this.text.textContent).catch(() => {});
  }

  draw() {
    const { setting, frame, playing } = this.view;
    const { lambda, penalty, penalized, method, step, poses } = setting;
    const state = JSON.stringify([lambda, penalty, penalized, method, step, frame.steps, playing]);
    this.sets.forEach((set, i) => set.on.checked = poses[i + 1].on);
    if (state === this.drawn) return;
    this.drawn = state;
    this.lambda.value = Math.log10(lambda);
    this.lambdaText.textContent = lambda < 1e6 ? lambda : lambda.toExponential();
    this.lambda.setAttribute("aria-valuetext", this.lambdaText.textContent);
    this.penalty.value = penalty;
    this.penalized.checked = penalized;
    this.method.value = method;
    this.play.textContent = playing ? "Pause" : "Run";
    Object.assign(this.step, { max: frame.steps, value: step, disabled: frame.steps === 0 });
  }

  show(frame) {
    this.sets.forEach((set, i) => {
      write(set.name, frame.names[i]);
      write(set.multiplier, frame.multipliers[i]);
    });
    write(this.text, frame.text);
    fill(this.numbers, frame.html);
  }
}

class Playground {
  constructor(model) {
    this.model = model;
    this.board = model.get("board");
    this.frame = model.get("frame");
    this.playing = false;
    this.stage = new Stage(this);
    this.controls = new Controls(this);
    this.notice = element("div", { class: "notice", role: "status" });
    this.stage.node.append(this.notice);
    this.node = element(
      "div",
      {
        class: "penaltylab-live penaltylab-playground mathjax_ignore tex2jax_ignore",
        "data-lm-suppress-shortcuts": "true",
      },
      this.stage.node,
      this.controls.node,
    );
  }

  get setting() {
    return this.model.get("setting");
  }

  send(changes) {
    this.model.set("setting", { ...this.setting, ...changes, serial: this.setting.serial + 1 });
    this.model.save_changes();
  }

  /** Whatever the user does stops the playing. */
  change(changes) {
    this.playing = false;
    this.send(changes);
  }

  pose(k, pose) {
    this.change({ poses: this.setting.poses.map((old, other) => other === k ? pose : old) });
  }

  run(start) {
    this.playing = true;
    this.send({ start, step: 0 });
  }

  playOrPause() {
    const { start, step } = this.setting;
    if (start.length === 0) return this.run([0.15, 0.85]);
    if (!this.playing && step >= this.frame.steps) return this.run(start);
    this.playing = !this.playing;
    this.draw();
  }

  /** Every step is shown, the first ones slowly. */
  advance() {
    const { step } = this.setting;
    if (step < this.frame.steps) {
      this.timer = setTimeout(() => this.send({ step: step + 1 }), 450 * 0.85 ** step);
    } else {
      this.playing = false;
    }
  }

  draw() {
    const current = this.frame.serial === this.setting.serial;
    const settled = current && this.frame.settled;
    clearTimeout(this.timer);
    if (this.playing && settled) this.advance();
    if (!current) {
      this.waiting ??= setTimeout(() => {
        write(this.notice, "Waiting for the kernel, which is busy or has stopped.");
      }, PATIENCE_MILLIS);
    }
    update(this.node, {
      "data-sent": this.setting.serial,
      "data-drawn": this.frame.serial,
      "data-settled": settled,
    });
    this.node.classList.toggle("failed", Boolean(this.frame.failed));
    this.stage.draw();
    this.controls.draw();
  }

  /** All of a frame appears together, and one that is overtaken meanwhile is left out. */
  async receive() {
    if (this.loading) return;
    this.loading = true;
    do {
      const frame = this.model.get("frame");
      await this.stage.load(this.model.get("border"));
      this.frame = frame;
      this.stage.show(frame);
      this.controls.show(frame);
      this.waiting = clearTimeout(this.waiting);
      write(this.notice, "");
      this.draw();
    } while (this.frame !== this.model.get("frame"));
    this.loading = false;
  }

  /** PenaltyLab's extension of JupyterLab stores it in the cell, in place of the first picture. */
  keep() {
    const detail = this.model.get("still");
    const own = this.node.closest(".jp-OutputArea-child");
    const picture = own?.previousElementSibling?.previousElementSibling?.querySelector("img");
    picture?.dispatchEvent(new CustomEvent("penaltylab-picture", { bubbles: true, detail }));
  }
}

export default {
  render({ model, el }) {
    const view = new Playground(model);
    const listeners = {
      "change:setting": () => view.draw(),
      "change:frame": () => view.receive(),
      "change:still": () => view.keep(),
    };
    for (const [name, listener] of Object.entries(listeners)) model.on(name, listener);
    el.append(view.node);
    view.draw();
    view.receive();
    return () => {
      view.playing = false;
      clearTimeout(view.timer);
      for (const [name, listener] of Object.entries(listeners)) model.off(name, listener);
    };
  },
};
