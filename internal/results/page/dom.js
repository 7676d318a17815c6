// The scripts are joined into one module. Text from a trace enters the page only
// as text nodes and attribute values, never as markup.

const byId = (id) => document.getElementById(id);

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

const span = (className, ...children) => element("span", className, ...children);
const colourOf = (process) => `p${process % 6}`;
const who = (process) => span(`who ${colourOf(process)}`, `p${process}`);

function place(node, box) {
  for (const [side, pixels] of Object.entries(box)) node.style[side] = `${pixels}px`;
  return node;
}

// reveal scrolls only the pane; scrollIntoView would move the whole page too.
function reveal(pane, row) {
  const top = row.offsetTop - pane.scrollTop;
  const margin = Math.min(60, pane.clientHeight / 4);
  if (top < margin || top + row.offsetHeight > pane.clientHeight - margin) {
    pane.scrollTop = row.offsetTop - (pane.clientHeight - row.offsetHeight) / 2;
  }
}
