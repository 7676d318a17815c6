// The panes that list events, registers and local variables.

function drawEvents(select) {
  events.forEach((event, i) => {
    const indent = isAccess(event) ? "  " : " ";
    const row = element("div", `event ${event.kind}`, span("number", event.time), who(event.process), indent, ...describe(event));
    row.classList.toggle("switch", i > 0 && events[i - 1].process !== event.process);
    row.classList.toggle("repeats", i === trace.cycle);
    row.title = span("", ...describe(event)).textContent;
    row.onclick = () => select(i);
    byId("events").append(row);
  });
}

function showEvent(index) {
  const event = events[index];
  const pane = byId("events");
  pane.querySelector(".current")?.classList.remove("current");
  pane.children[index].classList.add("current");
  reveal(pane, pane.children[index]);
  byId("clock").textContent = `${event.time} of ${events.at(-1).time}`;
  byId("now").replaceChildren(who(event.process), " ", ...describe(event), span("quiet", `   ${origin(event)}`));
}

// A list of records reads best with one record on each line.
function variableRow(name, value) {
  const lines = value.startsWith("[{") && !value.includes('"') ? value.replaceAll("} {", "}\n {") : value;
  return element("tr", "", element("th", "", name), element("td", "", lines));
}

function showRegisters(index) {
  const values = trace.registers.map((register) => register.initial);
  const writers = [];
  for (const event of events.slice(0, index + 1).filter(isAccess)) {
    values[event.register] = event.after;
    if (event.kind === "write" || event.kind === "update") writers[event.register] = event;
  }
  const rows = trace.registers.map((register, i) => {
    const row = variableRow(register.name, values[i]);
    row.append(element("td", "writer quiet", ...(writers[i] ? [who(writers[i].process), ` at ${writers[i].time}`] : [])));
    return row;
  });
  const table = byId("registers");
  table.replaceChildren(...rows);
  const touched = rows[events[index].register];
  if (touched) {
    touched.className = "current";
    reveal(table.parentNode, touched);
  }
}

// Locals are recorded only at accesses, so a return or a panic shows the last that are known.
function showLocals(index) {
  const event = events[index];
  const known = events.slice(0, index + 1).findLast((other) => other.operation === event.operation && isAccess(other));
  byId("whose").replaceChildren(...(known ? ["of ", who(event.process), known === event ? " before this access" : ` before its access at ${known.time}`] : []));
  byId("locals").replaceChildren(...(known?.locals ?? []).map(({ name, value }) => variableRow(name, value)));
}
