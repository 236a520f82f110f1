// What would stop a program, written against an earlier OpenAPI or AsyncAPI document, from working with a later one.

const LOWER_BOUNDS = ['minimum', 'minLength', 'minItems'];
const UPPER_BOUNDS = ['maximum', 'maxLength', 'maxItems'];

function resolve(schema, document) {
  if (schema?.allOf?.length === 1) return resolve(schema.allOf[0], document);
  if (!schema?.$ref) return schema;
  return resolve(
    schema.$ref
      .split('/')
      .slice(1)
      .reduce((part, key) => part[key], document),
    document,
  );
}

const valuesOf = (schema) => schema.enum ?? (schema.const === undefined ? undefined : [schema.const]);

/** What is `sent` must still be accepted. What is `received` must still be there, though it may gain fields and values. */
function* schemaBreaks(documents, direction, place, ...schemas) {
  const [old, now] = schemas.map((schema, index) => resolve(schema, documents[index]));
  if (typeof old !== 'object') return;
  if (now === undefined || now === false) return yield `${place} is gone`;
  const inner = (where, before, after) => [...schemaBreaks(documents, direction, where, before, after)];

  const [oldForms, newForms] = [old, now].map((schema) => schema.oneOf ?? schema.anyOf);
  if (oldForms ?? newForms) {
    for (const form of oldForms ?? [old]) {
      const [nearest] = (newForms ?? [now])
        .map((other) => inner(place, form, other))
        .sort((a, b) => a.length - b.length);
      yield* nearest;
    }
    return;
  }

  const isWidened =
    direction === 'sent' && (now.type === undefined || (old.type === 'integer' && now.type === 'number'));
  if (old.type && String(old.type) !== String(now.type) && !isWidened)
    return yield `${place} is no longer ${old.type}`;
  for (const value of valuesOf(old) ?? [])
    if (valuesOf(now)?.includes(value) === false) yield `${place} has lost ${value}`;

  const [oldRequired, newRequired] = [old.required ?? [], now.required ?? []];
  if (direction === 'sent') {
    if (valuesOf(now) && !valuesOf(old)) yield `${place} takes fewer values`;
    if (now.pattern && now.pattern !== old.pattern) yield `${place} has another pattern`;
    if (JSON.stringify(old.default ?? now.default) !== JSON.stringify(now.default))
      yield `${place} has another default`;
    for (const bound of LOWER_BOUNDS)
      if (now[bound] > (old[bound] ?? -Infinity)) yield `${place} has a higher ${bound}`;
    for (const bound of UPPER_BOUNDS)
      if (now[bound] < (old[bound] ?? Infinity)) yield `${place} has a lower ${bound}`;
    for (const name of newRequired) if (!oldRequired.includes(name)) yield `${place}.${name} is now required`;
  } else {
    if (now.nullable && !old.nullable) yield `${place} may now be null`;
    for (const name of oldRequired)
      if (now.properties?.[name] && !newRequired.includes(name)) yield `${place}.${name} may now be absent`;
  }
  for (const [name, field] of Object.entries(old.properties ?? {}))
    yield* inner(`${place}.${name}`, field, now.properties?.[name]);
  for (const part of ['items', 'additionalProperties'])
    if (old[part]) yield* inner(`${place}[]`, old[part], now[part] ?? {});
}

/** An operation's parameters, as one object's fields. */
function parametersOf({ parameters = [] }) {
  const key = (parameter) => `${parameter.in}:${parameter.name}`;
  return {
    properties: Object.fromEntries(parameters.map((one) => [key(one), one.schema])),
    required: parameters.filter((one) => one.required).map(key),
  };
}

export function* apiBreaks(...documents) {
  for (const [path, methods] of Object.entries(documents[0].paths)) {
    for (const [method, old] of Object.entries(methods)) {
      const [place, now] = [`${method} ${path}`, documents[1].paths[path]?.[method]];
      if (!now) {
        yield `${place} is gone`;
        continue;
      }
      if (now.operationId !== old.operationId) yield `${place} has another operationId`;
      if (now['x-roles'] && !old['x-roles']?.every((role) => now['x-roles'].includes(role)))
        yield `${place} is open to fewer roles`;
      if (now.requestBody?.required && !old.requestBody?.required) yield `${place} now needs a body`;
      yield* schemaBreaks(documents, 'sent', place, parametersOf(old), parametersOf(now));
      for (const [type, { schema }] of Object.entries(old.requestBody?.content ?? {}))
        yield* schemaBreaks(
          documents,
          'sent',
          `${place} body`,
          schema,
          now.requestBody?.content[type]?.schema,
        );
      for (const [status, { content = {} }] of Object.entries(old.responses))
        for (const [type, { schema }] of Object.entries(content))
          yield* schemaBreaks(
            documents,
            'received',
            `${place} ${status}`,
            schema,
            now.responses[status]?.content?.[type]?.schema,
          );
    }
  }
}

/** Others both read events and write them. */
export function* eventBreaks(...documents) {
  for (const [name, old] of Object.entries(documents[0].channels)) {
    const now = documents[1].channels[name];
    if (now?.address !== old.address) yield `${name} is gone`;
    for (const [kind, message] of Object.entries(old.messages)) {
      const payloads = [message, now?.messages[kind]].map(
        (one, index) => resolve(one, documents[index])?.payload,
      );
      for (const direction of ['sent', 'received'])
        yield* schemaBreaks(documents, direction, kind, ...payloads);
    }
  }
}
