// Brings the DOM into line with a tree that app/dom.py sends as JSON. Walking the DOM from MicroPython would
// cross into JavaScript several times for each node; this crosses once for each redraw.
// A node is a string (text) or [tag, attributes, children]. The tag "#raw" names markup made by the solver,
// which was handed over before with hold().

const SVG = "http://www.w3.org/2000/svg";
const KEPT_FOLDS = ".rc-table, .rc-working";
const drawn = new WeakMap();
const held = new Map();
// The markup of the region that is being patched: all that is held, and what is still in use.
let markups, inUse;

function listener(event) {
  const { attributes, dispatch } = drawn.get(event.currentTarget);
  const handler = attributes[`on${event.type}`];
  const typing = event.type === "input" && event.target.type !== "range";
  if (handler !== undefined) dispatch(handler, event, typing ? "typing" : event.type === "pointermove" ? "moving" : "");
}

function create(node, parent) {
  if (typeof node === "string") return document.createTextNode(node);
  const inSvg = parent.namespaceURI === SVG && parent.localName !== "foreignObject";
  const tag = node[0] === "#raw" ? (inSvg ? "g" : "div") : node[0];
  return inSvg || tag === "svg" ? document.createElementNS(SVG, tag) : document.createElement(tag);
}

function suits(element, node) {
  if (typeof node === "string") return element.nodeType === Node.TEXT_NODE;
  const last = drawn.get(element);
  return last?.tag === node[0] && last.attributes.key === node[1].key;
}

function setAttributes(element, attributes, before) {
  for (const name in before) {
    // A fold that the page opened stays open until the user closes it.
    if (!(name in attributes) && name !== "open") element.removeAttribute(name);
  }
  for (const [name, value] of Object.entries(attributes)) {
    if (value === before[name] || name === "key" || name === "value") continue;
    if (name.startsWith("on")) element.addEventListener(name.slice(2), listener);
    else element.setAttribute(name, value);
  }
}

function setControl(element, attributes, before) {
  if (element.localName === "input") element.checked = "checked" in attributes;
  if (!("value" in attributes)) return;
  const value = String(attributes.value);
  const typing = element === document.activeElement && element.localName !== "select";
  const differs = element.localName === "option" || String(element.value) !== value;
  if (differs && !(typing && attributes.value === before.value)) element.value = value;
}

const parsed = (markup, context) => Object.assign(context.cloneNode(), { innerHTML: markup });

// Makes the children of `parent` like those of `model`. What is the same stays, and needs no new style or layout; so
// do a table's scroll position and whether it is unfolded.
function morph(parent, model) {
  const [have, want] = [[...parent.childNodes], [...model.childNodes]];
  for (const node of have.slice(want.length)) node.remove();
  want.forEach((wanted, index) => {
    const node = have[index];
    if (!node) parent.append(wanted);
    else if (node.nodeName !== wanted.nodeName) node.replaceWith(wanted);
    else if (node.isEqualNode(wanted)) return;
    else if (node.nodeType !== Node.ELEMENT_NODE) node.data = wanted.data;
    else {
      if (node.localName === "details" && node.matches(KEPT_FOLDS)) wanted.open = node.open;
      for (const name of node.getAttributeNames()) if (!wanted.hasAttribute(name)) node.removeAttribute(name);
      for (const { namespaceURI, name, value } of wanted.attributes) {
        if (node.getAttribute(name) !== value) node.setAttributeNS(namespaceURI, name, value);
      }
      morph(node, wanted);
    }
  });
}

function update(element, node, dispatch) {
  if (typeof node === "string") {
    if (element.data !== node) element.data = node;
    return;
  }
  const [tag, attributes, children] = node;
  const last = drawn.get(element) ?? { attributes: {} };
  const markup = tag === "#raw" ? markups.get(children) : undefined;
  if (tag === "#raw") inUse.set(children, markup);
  drawn.set(element, { tag, attributes, dispatch, markup });
  setAttributes(element, attributes, last.attributes);
  if (tag !== "#raw") updateChildren(element, children, dispatch);
  else if (markup !== last.markup) morph(element, parsed(markup, element));
  setControl(element, attributes, last.attributes);
  if (tag === "dialog" && !element.open && !last.tag) element.showModal();
}

function updateChildren(parent, nodes, dispatch) {
  const spare = [...parent.childNodes];
  const kept = nodes.map((node) => {
    const index = spare.findIndex((element) => suits(element, node));
    return index < 0 ? create(node, parent) : spare.splice(index, 1)[0];
  });
  for (const element of spare) element.remove();
  let next = parent.firstChild;
  kept.forEach((element, index) => {
    if (element === next) next = next.nextSibling;
    else parent.insertBefore(element, next);
    update(element, nodes[index], dispatch);
  });
}

window.rcsolverDom = {
  hold(id, key, markup) {
    held.set(id, (held.get(id) ?? new Map()).set(key, markup));
  },

  // Puts new markup where the old is shown, ahead of the next patch.
  swap(id, before, markup) {
    for (const element of document.getElementById(id).getElementsByTagName("div")) {
      const last = drawn.get(element);
      if (last?.markup !== before) continue;
      last.markup = markup;
      return morph(element, parsed(markup, element));
    }
  },

  patch(id, json, dispatch) {
    [markups, inUse] = [held.get(id), new Map()];
    updateChildren(document.getElementById(id), JSON.parse(json), dispatch);
    held.set(id, inUse);
  },
};
