// The ESLint rule that every exported function and class has a doc comment.

const isFunction = (node) => /Function|Class/.test(node?.type ?? '');

export const documentedFormulas = {
  create: (context) => ({
    ExportNamedDeclaration(node) {
      const { declaration } = node;
      const formula =
        declaration?.declarations?.find(({ init }) => isFunction(init)) ??
        (isFunction(declaration) && declaration);
      if (!formula) return;
      const comment = context.sourceCode.getCommentsBefore(node).at(-1);
      if (comment?.type === 'Block' && /^\*.*\w/s.test(comment.value)) return;
      context.report({
        node: formula.id,
        message: 'Say in a doc comment what this returns, in what unit, and by which convention.',
      });
    },
  }),
};
