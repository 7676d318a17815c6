// The model of html_model.go, and its events in words.

const trace = JSON.parse(byId("trace").textContent);
const { events, operations } = trace;

const isAccess = (event) => event.register !== undefined;
const registerOf = (event) => trace.registers[event.register].name;

function describe(event) {
  const operation = operations[event.operation];
  const emphasis = operation?.marked ? "alert" : "";
  switch (event.kind) {
    case "call":
      return [span(emphasis, `calls ${operation.call}`)];
    case "return":
      return [span(emphasis, `returns ${operation.result}`)];
    case "panic":
      return [span("alert", `panics: ${trace.panic}`)];
    case "wait":
      return [span("quiet", `blocked in ${event.verb} `), registerOf(event)];
  }
  const value = event.kind === "read" ? ` = ${event.after}` : ` ← ${event.after}`;
  return [span("quiet", `${event.verb} `), registerOf(event), value, span("alert", event.racing ? " (races)" : "")];
}

function origin(event) {
  if (!isAccess(event)) return "";
  if (event.kind === "write") return `was ${event.before}`;
  if (event.saw === undefined) return event.kind === "read" ? "the initial value" : `was ${event.before}`;
  const write = events[event.saw];
  return `saw p${write.process}'s ${write.verb} at ${write.time}`;
}
