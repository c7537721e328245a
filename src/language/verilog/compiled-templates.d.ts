/** Every file of templates/ by its name, as scripts/compile-templates.js leaves it. */
declare module '#templates' {
  const templates: Readonly<Record<string, object>>;
  export default templates;
}

/** The library's own declaration of its runtime is empty. */
declare module 'handlebars/runtime.js' {
  const runtime: { template(compiled: object): (view: object) => string };
  export default runtime;
}
