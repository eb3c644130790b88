// @ts-check
// Without this script, the first page lists every name, and each other page shows its usual week.
"use strict";

/** @type {(selector: string, within?: ParentNode) => HTMLElement[]} */
const all = (selector, within = document) => Array.from(within.querySelectorAll(selector));

/** @type {(text: string) => string} */
const plain = (text) => text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "").toLowerCase();

/** @param {HTMLInputElement} box */
function offerSearch(box) {
  const names = all(".names li").map((item) => ({ item, text: plain(item.textContent ?? "") }));
  box.hidden = false;
  box.addEventListener("input", () => {
    const words = plain(box.value).split(/\s+/);
    for (const { item, text } of names) item.hidden = !words.every((word) => text.includes(word));
    for (const kind of all(".names section")) kind.hidden = !kind.querySelector("li:not([hidden])");
    all("#nothing")[0].hidden = names.some(({ item }) => !item.hidden);
  });
  box.addEventListener("keydown", (event) => {
    if (event.key === "Enter") all(".names li:not([hidden]) a")[0]?.click();
  });
}

/**
 * Sets the cards that share an hour side by side, and returns how many lanes the day needs.
 * @param {HTMLElement} day
 * @param {HTMLElement[]} cards in order of time
 * @returns {number}
 */
function setInLanes(day, cards) {
  const spans = cards.map((card) => ["--from", "--to"].map((edge) => Number(card.style.getPropertyValue(edge))));
  /** @type {number[]} */
  const ends = [];
  const lanes = spans.map(([from, to]) => {
    const free = ends.findIndex((end) => end <= from);
    const lane = free < 0 ? ends.length : free;
    ends[lane] = to;
    return lane;
  });
  const count = Math.max(ends.length, 1);
  cards.forEach((card, at) => {
    const beside = lanes.filter((lane, other) => lane > lanes[at] && spans[other][0] < spans[at][1] && spans[at][0] < spans[other][1]);
    card.style.setProperty("--lane", `${lanes[at] + 1} / ${Math.min(count, ...beside) + 1}`);
  });
  day.style.setProperty("--lanes", String(count));
  return count;
}

/** @param {HTMLOptionElement | undefined} option none, or one with no value, for the usual week */
function showWeek(option) {
  const week = option?.value ?? "";
  const dates = option?.dataset.dates?.split("|") ?? [];
  const shares = all(".day").map((day, at) => {
    const cards = all("article", day);
    for (const card of cards) card.hidden = week ? !card.dataset.weeks?.split(" ").includes(week) : !card.matches(".usual");
    const shown = cards.filter((card) => !card.hidden);
    all(".date", day)[0].textContent = dates[at] ?? "";
    day.classList.toggle("free", shown.length === 0);
    return `minmax(0, ${setInLanes(day, shown) + 1}fr)`;
  });
  for (const grid of all(".week")) {
    grid.classList.toggle("dated", week !== "");
    grid.style.gridTemplateColumns = shares.join(" ");
  }
  for (const line of all("#shown")) line.textContent = option?.textContent ?? "";
}

/** @param {HTMLSelectElement} menu */
function offerWeeks(menu) {
  const [earlier, later] = /** @type {HTMLButtonElement[]} */ (all("#earlier, #later"));
  const options = Array.from(menu.options);
  /** @param {number} at */
  const turnTo = (at) => {
    menu.selectedIndex = at;
    earlier.disabled = at === 0;
    later.disabled = at === options.length - 1;
    showWeek(options[at]);
  };
  // The address names the week, so that it can be passed on. With none, it is this week, or else the next.
  const follow = () => {
    const now = new Date();
    const today = new Date(now.getTime() - now.getTimezoneOffset() * 60000).toISOString().slice(0, 10);
    const named = options.findIndex((option) => location.hash === `#week-${option.value || "all"}`);
    turnTo(named >= 0 ? named : Math.max(options.findIndex((option) => (option.dataset.last ?? "") >= today), 0));
  };
  /** @param {number} at */
  const choose = (at) => {
    turnTo(at);
    location.replace(`#week-${menu.value || "all"}`);
  };
  menu.addEventListener("change", () => choose(menu.selectedIndex));
  earlier.addEventListener("click", () => choose(menu.selectedIndex - 1));
  later.addEventListener("click", () => choose(menu.selectedIndex + 1));
  addEventListener("hashchange", follow);
  all("#weeks")[0].hidden = false;
  follow();
}

const search = document.getElementById("search");
const weeks = document.getElementById("week");
if (search instanceof HTMLInputElement) offerSearch(search);
else if (weeks instanceof HTMLSelectElement) offerWeeks(weeks);
else showWeek(undefined);
