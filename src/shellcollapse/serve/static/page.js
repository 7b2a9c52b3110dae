// The page: it keeps the drawings in step with the form, and follows a run.

import { Form, element } from "./form.js";

const PAUSE = 200; // ms after a keystroke
const POLL = 400;
const FIRST_EXAMPLE = "beam_on_forks";
const GONE = "The server does not answer. Start it again with: shellcollapse serve";
const $ = (id) => document.getElementById(id);

let form, timer;
let caseText = ""; // of the form as last checked; empty while it has errors
let run = null;
let edits = 0; // an answer counts only if nothing was typed after its question
let checked = 0;
let checking = false;
let starting = false;

// Return the server's answer, or throw its problems.
async function ask(path, body) {
  const posted = { method: "POST", headers: { "Content-Type": "application/json" } };
  const response = await fetch(path, body && { ...posted, body: JSON.stringify(body) }).catch(() => {
    throw [{ text: GONE }];
  });
  if (response.ok) return response.json();
  const explained = response.headers.get("Content-Type") === "application/json";
  throw explained ? (await response.json()).problems : [{ text: await response.text() }];
}

function complain(problems) {
  if (!Array.isArray(problems)) throw problems;
  const unplaced = form ? form.mark(problems).map((problem) => problem.text) : [problems[0].text];
  const count = problems.length === 1 ? "1 entry needs" : `${problems.length} entries need`;
  $("notice").textContent = unplaced.join(" ") || (problems.length ? `${count} attention` : "");
}

function changed() {
  edits++;
  sessionStorage.setItem("entries", JSON.stringify(form.entries));
  clearTimeout(timer);
  timer = setTimeout(check, PAUSE);
  showState();
}

async function check() {
  if (checking) return;
  checking = true;
  const asked = edits;
  const found = await ask(`preview?width=${$("drawings").clientWidth}`, form.entries).catch(
    (problems) => ({ problems, case: "" }),
  );
  checking = false;
  for (const name of ["section", "elevation"]) {
    if (found[name]) Object.assign($(name), { src: found[name], hidden: false });
    $(name).classList.toggle("old", !found[name]);
  }
  if (asked !== edits) return check();
  [checked, caseText] = [asked, found.case];
  $("case").textContent = caseText || "It appears here when the form has no errors.";
  complain(found.problems);
  showState();
}

function showState() {
  const running = run?.state === "running";
  const settled = checked === edits;
  $("form").ariaBusy = String(!settled);
  $("run").hidden = running;
  $("run").disabled = starting || !caseText;
  $("download").disabled = !settled || !caseText;
  $("stop").hidden = !running;
  $("stop").disabled = Boolean(run?.stopping);
  $("outcome").hidden = !run;
  if (!run) return;
  $("stale").hidden = !settled || run.case === caseText;
  $("outcome").className = $("stale").hidden ? run.state : "stale";
}

function showRun() {
  const running = run.state === "running";
  const clock = `${Math.floor(run.seconds / 60)}:${String(run.seconds % 60).padStart(2, "0")}`;
  const headline = running && run.stopping ? "Stopping" : run.headline;
  if ($("headline").textContent !== headline) $("headline").textContent = headline;
  $("detail").textContent = running ? `${clock}\u2003${run.detail}` : run.detail;
  $("progress").hidden = !running;
  $("warnings").replaceChildren(...run.warnings.map((text) => element("li", {}, text)));
  const facts = run.facts.flatMap(([name, text]) => [element("dt", {}, name), element("dd", {}, text)]);
  $("facts").replaceChildren(...facts);
  $("report").hidden = !run.has_report;
  $("report").href = `runs/${encodeURIComponent(run.name)}/report.html`;
  $("where").textContent = `The case is ${run.name}.toml, and its results go in ${run.name}-results.`;
}

async function follow(status) {
  for (run = status; run; run = await ask("run")) {
    showRun();
    showState();
    if (run.state !== "running") return;
    await new Promise((resolve) => setTimeout(resolve, POLL));
  }
}

async function start() {
  starting = true;
  showState();
  const status = await ask("run", form.entries).finally(() => {
    starting = false;
    showState();
  });
  const followed = follow(status);
  document.querySelector("aside").scrollTop = 0;
  $("outcome").scrollIntoView({ block: "nearest" });
  await Promise.all([followed, listStarts()]);
}

function download() {
  const href = URL.createObjectURL(new Blob([caseText], { type: "application/toml" }));
  element("a", { href, download: `${run?.case === caseText ? run.name : "member"}.toml` }).click();
  URL.revokeObjectURL(href);
}

async function listStarts() {
  const { groups, examples, files } = await ask("form");
  const option = (kind, name, text) =>
    element("option", { value: `${kind}/${encodeURIComponent(name)}` }, text);
  const lists = {
    Examples: Object.entries(examples).map(([name, text]) => option("examples", name, text)),
    "Cases in this folder": files.map((name) => option("files", name, name)),
  };
  $("start").replaceChildren(
    element("option", { value: "" }, "Start from an example or a saved case\u2026"),
    ...Object.entries(lists)
      .filter(([, options]) => options.length)
      .map(([label, options]) => element("optgroup", { label }, ...options)),
  );
  return groups;
}

async function open(path) {
  form.fill(await ask(path));
  $("section").hidden = $("elevation").hidden = true;
  changed();
}

async function begin() {
  form = new Form($("form"), await listStarts(), changed);
  $("form").onsubmit = (event) => event.preventDefault();
  $("start").onchange = () => $("start").value && open($("start").value).catch(complain);
  $("form").oninput = () => ($("start").value = "");
  $("run").onclick = () => start().catch(complain);
  $("stop").onclick = () => ask("stop", {}).catch(complain);
  $("download").onclick = download;
  $("notice").onclick = () =>
    document.querySelector(".error:not(:empty)")?.scrollIntoView({ block: "center" });
  const draft = sessionStorage.getItem("entries");
  form.fill(draft ? JSON.parse(draft) : await ask(`examples/${FIRST_EXAMPLE}`));
  changed();
  const names = await ask("catalogue");
  $("catalogue").append(...names.map((value) => element("option", { value })));
  await follow(await ask("run"));
}

begin().catch(complain);
