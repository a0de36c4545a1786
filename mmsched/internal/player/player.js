(() => {
  "use strict";
  const MARKUP = `<style></style><div class="player" role="group" aria-label="Schedule player">
<div class="controls"><button class="play">Play</button>
<button class="back" title="Previous event (Page Up)" aria-label="Previous event">&lsaquo; event</button>
<button class="next" title="Next event (Page Down)" aria-label="Next event">event &rsaquo;</button>
<input type="range" min="0" step="any" value="0" aria-label="Time"><output aria-live="off"></output>
<select aria-label="Pace"><option value="0.25">0.25&times;</option><option value="1" selected>1&times;</option><option value="4">4&times;</option></select></div>
<p class="status"><span class="mode"></span> <span class="misses"></span></p><div class="stage"></div>
<div class="chart"><slot></slot><div class="axis"><div class="future"></div></div></div></div>`;
  const ROW = 35, GAP = 6, MOST_WAITING = 24;

  const number = (x, digits = 4) => String(Number(x.toPrecision(digits)));
  const count = (n, noun) => `${n} ${noun}${n === 1 ? "" : "s"}`;
  const reached = (instant, time) => instant !== undefined && instant <= time;

  // Names only ever go through textContent.
  function add(parent, className, text = "") {
    const child = parent.appendChild(document.createElement("div"));
    child.className = className;
    child.textContent = text;
    return child;
  }

  function eventTimes({ until, jobs, changes }) {
    const times = [0, until];
    for (const job of jobs) {
      times.push(job.release, job.gone, job.missed ? job.deadline : 0);
      for (const [, start, end] of job.runs) times.push(start, end);
    }
    for (const change of changes) times.push(change.start, change.end, ...change.enablings.flatMap(e => [e.time, e.missedAt]));
    return [...new Set(times)].filter(time => time <= until).sort((a, b) => a - b);
  }

  // jobsAt returns the state of each job that is released and not yet gone.
  function jobsAt({ until, speeds, jobs }, time) {
    return jobs.filter(job => job.release <= time && !reached(job.gone, time)).map(job => {
      const state = { job, left: job.work, rem: reached(job.remFrom, time), late: Boolean(job.missed) && job.deadline <= time };
      for (const [processor, start, end] of job.runs) {
        if (start > time) break;
        state.left = Math.max(0, state.left - speeds[processor] * (Math.min(time, end) - start));
        if (time < end || end === until) state.processor = processor;
      }
      return state;
    });
  }

  function describeMode({ changes }, present, time) {
    const change = changes.findLast(c => c.start <= time);
    if (!change) return changes.length ? `Mode ${changes[0].from}.` : "";
    if (reached(change.end, time)) return `Mode ${change.to}.`;
    const enabled = change.enablings.filter(e => reached(e.time, time)).length;
    return `Changing from ${change.from} to ${change.to}: ${count(present.filter(state => state.rem).length, "rem-job")} left, ` +
      `${enabled} of ${count(change.enablings.length, "task")} enabled.`;
  }

  function describeMisses({ jobs, changes }, time) {
    const missed = jobs.filter(job => job.missed && job.deadline <= time).length +
      changes.flatMap(c => c.enablings).filter(e => reached(e.missedAt, time)).length;
    return missed ? `${count(missed, "deadline")} missed.` : "";
  }

  // The stage keeps one height, so that the chart below does not jump.
  function mostWaiting({ speeds, jobs }) {
    const steps = jobs.flatMap(job => [[job.release, 1], [job.gone ?? Infinity, -1]]).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    let present = 0, most = 0;
    for (const [, step] of steps) most = Math.max(most, present += step);
    return Math.max(1, Math.min(most - speeds.length, MOST_WAITING));
  }

  // makeStage returns a function that puts the cards of jobs on their processors, or in the queue.
  function makeStage(stage, schedule) {
    const { speeds, tasks } = schedule, capacity = mostWaiting(schedule), cards = new Map();
    const rowOf = processor => speeds.length - 1 - processor;
    const move = (element, x, row, width) => {
      element.style.transform = `translate(${x}px, ${row * ROW}px)`;
      element.style.width = `${width}px`;
    };
    const names = speeds.map((speed, processor) => `P${processor + 1} (speed ${number(speed)})`);
    const left = 7 * Math.max(...names.map(name => name.length)) + GAP;
    const slots = names.map((name, processor) => {
      move(add(stage, "place", name), 0, rowOf(processor), left - GAP);
      return add(stage, "slot", "idle");
    });
    const queueLabel = add(stage, "place");
    move(queueLabel, 0, speeds.length + 0.2, left - GAP);

    function cardOf(job) {
      if (!cards.has(job)) {
        const box = add(stage, "job"), task = tasks[job.task];
        box.title = `${task.name}, job ${job.number}: work ${number(job.work)}, released at ${number(job.release)}, due at ${number(job.deadline)}`;
        add(box, "name", task.name);
        cards.set(job, { box, note: add(box, "note"), work: add(box, "work") });
        cards.get(job).work.style.backgroundColor = task.colour;
      }
      return cards.get(job);
    }

    return present => {
      const room = Math.max(stage.clientWidth - left, 120), columns = Math.max(1, Math.floor(room / 140));
      const queueWidth = (room + GAP) / columns - GAP, slotWidth = Math.min(room, 3 * queueWidth + 2 * GAP);
      stage.style.height = `${(speeds.length + 0.2 + Math.ceil(capacity / columns)) * ROW}px`;
      slots.forEach((slot, processor) => move(slot, left, rowOf(processor), slotWidth));
      const waiting = present.filter(state => state.processor === undefined);
      queueLabel.textContent = `waiting: ${waiting.length}`;
      const shown = present.filter(state => state.processor !== undefined).concat(waiting.slice(0, capacity));
      for (const [job, card] of cards) {
        if (!shown.some(state => state.job === job)) {
          card.box.remove();
          cards.delete(job);
        }
      }
      for (const state of shown) {
        const { box, note, work } = cardOf(state.job), place = waiting.indexOf(state);
        if (place < 0) move(box, left, rowOf(state.processor), slotWidth);
        else move(box, left + (place % columns) * (queueWidth + GAP), speeds.length + 0.2 + Math.floor(place / columns), queueWidth);
        box.classList.toggle("rem", state.rem);
        box.classList.toggle("late", state.late);
        box.dataset.place = place < 0 ? `P${state.processor + 1}` : "waiting";
        const details = place < 0 ? [`work left ${number(state.left, 3)}`, `due at ${number(state.job.deadline)}`] : [];
        note.textContent = [state.late && "late", state.rem && "rem-job", ...details].filter(Boolean).join(", ");
        work.style.width = `${100 * state.left / state.job.work}%`;
      }
    };
  }

  function start(host, schedule) {
    const root = host.attachShadow({ mode: "open" }), find = selector => root.querySelector(selector);
    root.innerHTML = MARKUP;
    find("style").textContent = schedule.style;
    const { until, unit, chart } = schedule, slider = find("input"), play = find(".play"), axis = find(".axis");
    const percent = share => `${100 * share}%`;
    find(".player").style.width = `${chart.width + 2}px`;
    Object.assign(axis.style, { left: percent(chart.left), right: percent(1 - chart.right), bottom: percent(chart.bottom), top: percent(1 - chart.top) });
    slider.max = until;

    const events = eventTimes(schedule), placeJobs = makeStage(find(".stage"), schedule);
    const secondsToPlay = Math.max(10, Math.min(0.5 * events.length, 120));
    let time = 0, frame = 0;

    function show(instant) {
      time = Math.max(0, Math.min(instant, until));
      const present = jobsAt(schedule, time), reading = `${number(time, 5)} ${unit}`.trim();
      slider.value = time;
      slider.setAttribute("aria-valuetext", reading);
      find("output").textContent = `t = ${reading}`;
      find(".mode").textContent = describeMode(schedule, present, time);
      find(".misses").textContent = describeMisses(schedule, time);
      find(".future").style.left = percent(time / until);
      placeJobs(present);
    }
    function pause() {
      cancelAnimationFrame(frame);
      frame = 0;
      play.textContent = "Play";
    }
    function seek(instant) {
      pause();
      show(instant);
    }
    function toggle() {
      if (frame) return pause();
      if (time >= until) show(0);
      play.textContent = "Pause";
      let previous;
      frame = requestAnimationFrame(function advance(now) {
        // A tab that was hidden resumes where it was.
        const seconds = Math.min((now - (previous ?? now)) / 1000, 0.25);
        previous = now;
        show(time + until * find("select").value * seconds / secondsToPlay);
        if (time < until && host.isConnected) frame = requestAnimationFrame(advance);
        else pause();
      });
    }
    const next = () => seek(events.find(event => event > time) ?? until);
    const back = () => seek(events.findLast(event => event < time) ?? 0);

    play.onclick = toggle;
    find(".next").onclick = next;
    find(".back").onclick = back;
    slider.oninput = () => seek(slider.valueAsNumber);
    axis.onpointerdown = axis.onpointermove = event => {
      const { left, width } = axis.getBoundingClientRect();
      if (event.buttons === 1) seek(until * (event.clientX - left) / width);
    };
    root.addEventListener("keydown", event => {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      event.stopPropagation(); // or Jupyter would take the key for one of its commands
      const action = { PageDown: next, PageUp: back, " ": event.target === slider && toggle }[event.key];
      if (action) {
        event.preventDefault();
        action();
      }
    });
    new ResizeObserver(() => show(time)).observe(host);
    show(0);
  }

  // Jupyter runs a script apart from its markup, and not always after it, so
  // each copy starts every player on the page that is still only a picture.
  function startAll() {
    for (const data of document.querySelectorAll('.mmsched-player > script[type="application/json"]')) {
      if (!data.parentNode.shadowRoot) start(data.parentNode, JSON.parse(data.textContent));
    }
  }
  startAll();
  setTimeout(startAll);
})();
