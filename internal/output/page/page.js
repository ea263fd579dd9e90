/**
 * @typedef {number[]} Color Red, green and blue in sRGB, 0 to 255.
 * @typedef {{from: number, lengthMs: number, posterMs: number, tracks: string[], leds: number[], colors?: Color[][]}} Clip
 */

/** @type {{cards: Clip[][] | null, stepMs: number, colorBlind: number[][]}} */
const data = JSON.parse(document.getElementById("data").textContent);
const pause = /** @type {HTMLButtonElement} */ (document.getElementById("pause"));
const colorBlind = /** @type {HTMLInputElement} */ (document.getElementById("color-blind"));
const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

/**
 * Gives a track's colour at every step. Each four bytes are a count of steps, and the colour that a straight line then reaches.
 * @param {string} track
 * @returns {Color[]}
 */
function unpack(track) {
  const bytes = Array.from(atob(track), (char) => char.charCodeAt(0));
  const colors = [bytes.slice(1, 4)];
  for (let at = 4; at < bytes.length; at += 4) {
    const from = colors.at(-1), [steps, ...to] = bytes.slice(at, at + 4);
    for (let step = 1; step <= steps; step++) {
      colors.push(from.map((level, channel) => Math.round(level + (to[channel] - level) * step / steps)));
    }
  }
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

/** One pattern, with its own playhead. */
class Card {
  /**
   * @param {HTMLElement} element
   * @param {Clip[]} clips
   */
  constructor(element, clips) {
    this.clips = clips;
    /** @type {NodeListOf<HTMLElement>} */
    this.leds = element.querySelectorAll(".leds i");
    /** @type {NodeListOf<HTMLElement>} */
    this.swatches = element.querySelectorAll("li i");
    /** @type {HTMLInputElement} */
    this.time = element.querySelector(".time input");
    /** @type {HTMLInputElement | null} */
    this.level = element.querySelector(".level input");
    this.time.step = String(data.stepMs);
    this.choose();
    this.nowMs = reducedMotion.matches ? this.clip.posterMs : 0;
    this.draw();

    this.time.addEventListener("input", () => {
      play(false);
      this.nowMs = this.time.valueAsNumber;
      this.draw();
    });
    this.level?.addEventListener("input", () => {
      this.level.nextElementSibling.textContent = `${this.level.value} %`;
      this.choose();
      this.draw();
    });
  }

  /** Takes the clip of the level. A light that never changes has no time to scrub. */
  choose() {
    this.clip = this.clips.findLast((clip) => clip.from <= (this.level?.valueAsNumber ?? 0));
    this.clip.colors ??= this.clip.tracks.map(unpack);
    this.time.max = String((this.clip.colors[0].length - 1) * data.stepMs);
    this.time.parentElement.hidden = this.clip.colors.every((track) => track.every((color) => String(color) === String(track[0])));
  }

  draw() {
    this.nowMs %= this.clip.lengthMs;
    const step = Math.floor(this.nowMs / data.stepMs);
    this.leds.forEach((led, i) => { led.style.color = seen(this.clip.colors[this.clip.leds[i]][step]); });
    this.time.value = String(step * data.stepMs);
    this.time.nextElementSibling.textContent = `${(step * data.stepMs / 1000).toFixed(2)} s`;
  }

  drawSwatches() {
    for (const swatch of this.swatches) {
      swatch.style.color = seen(swatch.dataset.color.match(/\w\w/g).map((digits) => parseInt(digits, 16)));
    }
  }
}

const cards = Array.from(document.querySelectorAll("article"), (element, i) => new Card(element, data.cards[i]));

/** The next frame's request, or 0 while the page is paused. */
let request = 0;

/** @param {boolean} playing */
function play(playing) {
  /** @type {number | undefined} */
  let beforeMs;
  /** @param {number} nowMs */
  const frame = (nowMs) => {
    for (const card of cards) {
      card.nowMs += nowMs - (beforeMs ?? nowMs);
      card.draw();
    }
    beforeMs = nowMs;
    request = requestAnimationFrame(frame);
  };
  cancelAnimationFrame(request);
  request = playing ? requestAnimationFrame(frame) : 0;
  pause.textContent = playing ? "Pause" : "Play";
}

pause.addEventListener("click", () => play(request === 0));
reducedMotion.addEventListener("change", () => play(!reducedMotion.matches));
colorBlind.addEventListener("change", () => {
  for (const card of cards) {
    card.draw();
    card.drawSwatches();
  }
});
play(!reducedMotion.matches);
