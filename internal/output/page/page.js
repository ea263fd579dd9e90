/**
 * @typedef {number[]} Color Red, green and blue in sRGB, 0 to 255.
 * @typedef {object} Clip A recording of all the LEDs.
 * @property {number} [from] The lowest level that it shows.
 * @property {number} ms Its length.
 * @property {number} [playsMs] How much of it the state takes, if the rest only shows what is left.
 * @property {number} [poster] Its brightest step.
 * @property {"loops" | "rests" | "stays"} end
 * @property {number[]} leds The index of each LED's track.
 */

/**
 * @param {ParentNode} parent
 * @param {string} selector
 * @returns {HTMLElement[]}
 */
const all = (parent, selector) => Array.from(parent.querySelectorAll(selector), (found) => /** @type {HTMLElement} */ (found));

/**
 * @param {ParentNode} parent
 * @param {string} selector
 * @returns {HTMLElement}
 */
const one = (parent, selector) => all(parent, selector)[0];

/**
 * @param {ParentNode} parent
 * @param {string} selector
 * @returns {HTMLInputElement}
 */
const input = (parent, selector) => /** @type {HTMLInputElement} */ (one(parent, selector));

/**
 * Reads a number that the page has in an element's style.
 * @param {HTMLElement} element
 * @param {string} name
 * @returns {number}
 */
const styled = (element, name) => Number(element.style.getPropertyValue(name));

/** @type {{stepMs: number, colorBlind: number[][], tracks: string[], players: Clip[][]}} */
const data = JSON.parse(one(document, "#data").textContent);
const pauseButton = one(document, "#pause");
const colorBlind = input(document, "#color-blind");
const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

/** How long a clip that has ended rests before it plays again. */
const restMs = 1500;

/** @type {Color[][]} */
const unpacked = [];

/**
 * Gives a track's colour at every step. Each four bytes are a count of steps, and the colour that a straight line then reaches.
 * @param {number} index
 * @returns {Color[]}
 */
function track(index) {
  if (unpacked[index]) return unpacked[index];
  const bytes = Array.from(atob(data.tracks[index]), (char) => char.charCodeAt(0));
  const colors = [bytes.slice(1, 4)];
  for (let at = 4; at < bytes.length; at += 4) {
    const from = colors[colors.length - 1];
    const [steps, ...to] = bytes.slice(at, at + 4);
    for (let step = 1; step <= steps; step++) {
      colors.push(from.map((level, channel) => Math.round(level + (to[channel] - level) * step / steps)));
    }
  }
  unpacked[index] = colors;
  return colors;
}

/**
 * Gives a colour as CSS, as the chosen eyes see it.
 * @param {Color} color
 * @returns {string}
 */
function seen(color) {
  if (colorBlind.checked) {
    const light = color.map((level) => level <= 10 ? level / 255 / 12.92 : ((level / 255 + 0.055) / 1.055) ** 2.4);
    color = data.colorBlind
      .map((weights) => Math.min(Math.max(weights.reduce((sum, weight, channel) => sum + weight * light[channel], 0), 0), 1))
      .map((share) => Math.round(255 * (share <= 0.0031308 ? 12.92 * share : 1.055 * share ** (1 / 2.4) - 0.055)));
  }
  return `rgb(${color.join(", ")})`;
}

/**
 * Words a time: "1.25 s", "2 min 5 s".
 * @param {number} ms
 * @returns {string}
 */
function duration(ms) {
  if (ms < 60_000) return `${Number((ms / 1000).toFixed(2))} s`;
  const seconds = Math.floor(ms / 1000);
  const parts = [`${Math.floor(seconds / 3600)} h`, `${Math.floor(seconds / 60) % 60} min`, `${seconds % 60} s`];
  return parts.filter((part) => !part.startsWith("0")).join(" ");
}

/**
 * Words a playhead's time, in a width that does not jump: "1.2 s", "2:05", "1:02:05".
 * @param {number} ms
 * @returns {string}
 */
function clock(ms) {
  if (ms < 60_000) return `${(ms / 1000).toFixed(1)} s`;
  const minutesAndSeconds = new Date(ms % 3_600_000).toISOString().slice(14, 19);
  return ms < 3_600_000 ? minutesAndSeconds : `${Math.floor(ms / 3_600_000)}:${minutesAndSeconds}`;
}

/**
 * Paints some tracks as rows. Each column has the brightest of its steps, so that no short flash is lost.
 * @param {HTMLCanvasElement} canvas
 * @param {number[]} tracks
 * @param {number} width
 */
function paintStrip(canvas, tracks, width) {
  const rows = tracks.every((index) => index === tracks[0]) ? [tracks[0]] : tracks;
  const rowHeight = Math.ceil(96 / rows.length);
  const gap = rows.length > 1 && rowHeight >= 8 ? 1 : 0;
  canvas.width = width;
  canvas.height = rows.length * rowHeight - gap;
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.fillRect(0, 0, canvas.width, canvas.height);
  /** @type {(a: Color, b: Color) => Color} */
  const brighter = (a, b) => b[0] + b[1] + b[2] > a[0] + a[1] + a[2] ? b : a;
  rows.forEach((index, row) => {
    const colors = track(index);
    for (let x = 0; x < width; x++) {
      const from = Math.floor(x * colors.length / width);
      const to = Math.max(Math.floor((x + 1) * colors.length / width), from + 1);
      context.fillStyle = seen(colors.slice(from, to).reduce(brighter));
      context.fillRect(x, row * rowHeight, 1, rowHeight - gap);
    }
  });
}

/**
 * Lets a mouse or a finger move a slider. A finger moves it only with a tap or a sideways drag,
 * whereas a browser's own slider jumps as soon as it is touched.
 * @param {HTMLElement} slider
 */
function followPointer(slider) {
  const sidewaysPixels = 10;
  const range = input(slider, "input");
  /** @type {PointerEvent | null} */
  let down = null;
  let dragging = false;
  /** @param {PointerEvent} event */
  const moveTo = (event) => {
    const box = slider.getBoundingClientRect();
    range.valueAsNumber = Number(range.max) * (event.clientX - box.left) / box.width;
    range.dispatchEvent(new Event("input"));
  };
  slider.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    down = event;
    dragging = event.pointerType === "mouse";
    slider.setPointerCapture(event.pointerId);
    if (dragging) moveTo(event);
  });
  slider.addEventListener("pointermove", (event) => {
    if (!down) return;
    const sideways = Math.abs(event.clientX - down.clientX);
    dragging ||= sideways > Math.max(sidewaysPixels, Math.abs(event.clientY - down.clientY));
    if (dragging) moveTo(event);
  });
  slider.addEventListener("pointerup", (event) => {
    if (down && (dragging || Math.abs(event.clientY - down.clientY) < sidewaysPixels)) moveTo(event);
    down = null;
  });
  slider.addEventListener("pointercancel", () => { down = null; });
  slider.addEventListener("click", () => range.focus({ preventScroll: true }));
}

/** What a story and a state share: LEDs, a strip of light and a playhead. */
class Player {
  /**
   * @param {HTMLElement} element
   * @param {Clip} clip
   * @param {HTMLElement[]} places The elements that have its LEDs.
   */
  constructor(element, clip, places) {
    this.element = element;
    this.clip = clip;
    this.places = places;
    this.pictures = places.map((place) => all(place, ".leds i"));
    this.time = input(element, ".time input");
    this.playhead = one(element, ".time");
    this.nowMs = reducedMotion.matches ? this.posterMs() : 0;
    /** The step and the ending that were last drawn. */
    this.drawn = "";

    this.time.step = String(data.stepMs);
    this.time.addEventListener("input", () => this.pauseAt(this.time.valueAsNumber));
    this.time.addEventListener("keydown", () => this.moveSlider());
    element.addEventListener("focusin", (event) => this.keepInView(/** @type {HTMLElement} */ (event.target)));
  }

  posterMs() { return (this.clip.poster ?? 0) * data.stepMs; }

  steps() { return track(this.clip.leds[0]).length; }

  step() { return Math.min(Math.floor(this.nowMs / data.stepMs), this.steps() - 1); }

  hasEnded() { return this.clip.end !== "loops" && this.nowMs >= this.clip.ms - data.stepMs; }

  /**
   * Gives the time of a step, as the reader counts it.
   * @param {number} step
   */
  timeOf(step) { return step * data.stepMs; }

  /** @param {number} ms */
  pauseAt(ms) {
    play(false);
    this.nowMs = ms;
    this.draw();
    this.moveSlider();
  }

  /** @param {number} ms */
  advance(ms) {
    this.nowMs += ms;
    if (this.clip.end === "loops") this.nowMs %= this.clip.ms;
    if (this.clip.end === "rests" && this.nowMs >= this.clip.ms + restMs) this.nowMs = 0;
    this.draw();
  }

  /**
   * Brings the LEDs into view with a slider that the keyboard has reached.
   * @param {HTMLElement} focused
   */
  keepInView(focused) {
    if (!focused.matches("input:focus-visible")) return;
    const stage = one(this.element, ".stage");
    requestAnimationFrame(() => {
      stage.scrollIntoView({ block: "nearest" });
      focused.scrollIntoView({ block: "nearest" });
    });
  }

  moveSlider() {
    this.time.valueAsNumber = this.step() * data.stepMs;
    this.time.setAttribute("aria-valuetext", duration(this.timeOf(this.step())));
  }

  /**
   * Draws what does not follow the playhead, which is all that goes on paper.
   * @param {number} stripWidth
   */
  drawStills(stripWidth = 300) {
    const inZone = this.clip.leds.filter((_, led) => !this.pictures[0][led].matches(".outside"));
    for (const place of this.places) paintStrip(/** @type {HTMLCanvasElement} */ (one(place, ".strip")), inZone, stripWidth);
    this.light("--still", this.clip.poster ?? 0);
    this.time.max = String((this.steps() - 1) * data.stepMs);
    this.drawn = "";
    this.draw();
  }

  /**
   * @param {string} property
   * @param {number} step
   */
  light(property, step) {
    this.clip.leds.forEach((index, led) => {
      const color = seen(track(index)[step]);
      for (const picture of this.pictures) picture[led].style.setProperty(property, color);
    });
  }

  draw() {
    const step = this.step();
    const frame = `${step} ${this.hasEnded()}`;
    if (frame === this.drawn) return;
    this.drawn = frame;
    this.light("--now", step);
    this.playhead.style.setProperty("--at", String(step / this.steps()));
    // A screen reader would read out each change of the slider that has the focus.
    if (document.activeElement !== this.time) this.moveSlider();
    this.drawWords(step);
  }

  /** @param {number} _step */
  drawWords(_step) {}
}

/** One state alone, at its level. */
class State extends Player {
  /**
   * @param {HTMLElement} element
   * @param {Clip[]} clips
   */
  constructor(element, clips) {
    const level = input(element, ".level input");
    const clipOfLevel = () => clips.filter((clip) => (clip.from ?? 0) <= (level?.valueAsNumber ?? 0)).reverse()[0];
    super(element, clipOfLevel(), [element, ...all(document, `#${element.dataset.tile}`)]);
    this.badges = this.places.map((place) => one(place, ".badge"));

    const again = one(element, ".again");
    again.hidden = this.clip.end !== "stays";
    again.addEventListener("click", () => {
      this.nowMs = 0;
      play(true);
    });
    level?.addEventListener("input", () => {
      const words = level.value + level.dataset.unit;
      one(element, ".level output").textContent = words;
      level.setAttribute("aria-valuetext", words);
      this.clip = clipOfLevel();
      this.nowMs = this.posterMs();
      this.drawStills();
    });
  }

  drawStills() {
    super.drawStills();
    const moves = this.steps() > 1;
    this.playhead.hidden = !moves;
    const playsMs = this.clip.playsMs ?? this.clip.ms;
    const length = one(this.element, ".length");
    length.textContent = moves ? duration(playsMs) : "";
    length.style.setProperty("--after", String(1 - playsMs / this.clip.ms));
  }

  drawWords() {
    const ending = this.clip.end === "stays" ? "Stays like this" : "Ended";
    for (const badge of this.badges) badge.textContent = this.hasEnded() ? ending : "";
  }
}

/** A story, with its timeline and its events in words. */
class Story extends Player {
  /**
   * @param {HTMLElement} element
   * @param {Clip[]} clips
   */
  constructor(element, clips) {
    super(element, clips[0], [element]);
    this.skips = all(element, ".track .skip").map((skip) => ({ step: styled(skip, "--from"), ms: Number(skip.dataset.ms) }));
    this.stretches = all(element, ".state-lane i").map((stretch) => ({
      name: stretch.parentElement?.previousElementSibling?.textContent ?? "",
      from: styled(stretch, "--from"),
      to: styled(stretch, "--to"),
      hidden: stretch.matches(".hidden"),
    }));
    this.moments = /** @type {HTMLButtonElement[]} */ (all(element, ".moments button"));
    for (const moment of this.moments) {
      moment.addEventListener("click", () => {
        this.nowMs = Number(moment.value) * data.stepMs;
        this.draw();
        one(element, ".stage").scrollIntoView({ block: "nearest" });
      });
    }
  }

  /** @param {number} step */
  timeOf(step) {
    const skip = this.skips.filter((skip) => skip.step <= step).pop() ?? { step: 0, ms: 0 };
    return skip.ms + (step - skip.step) * data.stepMs;
  }

  drawStills() { super.drawStills(800); }

  /** @param {number} step */
  drawWords(step) {
    one(this.element, "output").textContent = clock(this.timeOf(step));
    const current = this.moments.filter((moment) => Number(moment.value) <= step).pop();
    for (const moment of this.moments) moment.ariaCurrent = moment === current ? "step" : null;

    const present = this.stretches.filter((stretch) => stretch.from <= step && step < stretch.to);
    const showing = present.filter((stretch) => !stretch.hidden).map((stretch) => stretch.name);
    const hidden = present.filter((stretch) => stretch.hidden).map((stretch) => stretch.name);
    const first = document.createElement("b");
    first.textContent = showing.join(" + ") || "No state shows";
    const second = document.createElement("span");
    if (hidden.length > 0) second.textContent = `Hidden: ${hidden.join(", ")}`;
    if (this.hasEnded()) second.textContent = "The end of the story";
    one(this.element, ".now").replaceChildren(first, second);
  }
}

const players = all(document, ".player").map((element, i) =>
  element.matches(".story") ? new Story(element, data.players[i]) : new State(element, data.players[i]));
const stories = players.filter((player) => player instanceof Story);
const swatches = all(document, ".swatch").map((element) => {
  const digits = element.style.getPropertyValue("--still").match(/\w\w/g) ?? [];
  return { element, color: digits.map((pair) => parseInt(pair, 16)) };
});

/**
 * The places that are on the screen. A player that has none there stands still.
 * @type {Set<Element>}
 */
const inView = new Set();
const watcher = new IntersectionObserver((entries) => {
  for (const entry of entries) {
    if (entry.isIntersecting) inView.add(entry.target);
    else inView.delete(entry.target);
  }
});

/** The next frame's request, or 0 while the page is paused. */
let request = 0;

/** @param {boolean} playing */
function play(playing) {
  /** @type {number | undefined} */
  let beforeMs;
  /** @param {number} nowMs */
  const frame = (nowMs) => {
    for (const player of players) {
      if (player.places.some((place) => inView.has(place))) player.advance(nowMs - (beforeMs ?? nowMs));
    }
    beforeMs = nowMs;
    request = requestAnimationFrame(frame);
  };
  cancelAnimationFrame(request);
  request = playing ? requestAnimationFrame(frame) : 0;
  pauseButton.textContent = playing ? "Pause" : "Play";
}

function drawStills() {
  for (const player of players) player.drawStills();
  for (const { element, color } of swatches) element.style.setProperty("--still", seen(color));
}

/** @param {number} index */
function chooseStory(index) {
  stories.forEach((story, i) => story.element.classList.toggle("chosen", i === index));
  if (request !== 0) stories[index].nowMs = 0;
}

for (const place of players.flatMap((player) => player.places)) watcher.observe(place);
all(document, ".slider").forEach(followPointer);
all(document, ".choices input").forEach((choice, i) => choice.addEventListener("change", () => chooseStory(i)));
pauseButton.addEventListener("click", () => play(request === 0));
reducedMotion.addEventListener("change", () => play(!reducedMotion.matches));
colorBlind.addEventListener("change", drawStills);
document.body.classList.add("scripted");
chooseStory(0);
drawStills();
play(!reducedMotion.matches);
