// The grammar of .rex files. After a change, run ./generate.sh.
//
// It has no conflicts and no external scanner: the syntax package relies on the first to find
// where a statement goes wrong, and editors on the second to build it from one C file.

const list1 = (item) => seq(item, repeat(seq(',', item)), optional(','));
const list = (item) => optional(list1(item));

// One flat node for any number of operands. The levels of the rules give the operators their
// precedence; prec.right only makes a fixpoint's body take every operator that follows it.
const nary = (first, operator, operand) =>
  prec.right(seq(first, repeat1(prec.right(seq(operator, operand)))));

const FORK = choice('⋔', '|');
const DOT = choice('.', '•', '·');
const FRACTION = /[./][0-9]+/;

module.exports = grammar({
  name: 'rexls',

  word: ($) => $.name,

  extras: ($) => [
    $.comment,
    /[ \t-\r\u0085\u00a0\u1680\u2000-\u200b\u2028\u2029\u202f\u205f\u2060\u3000\ufeff]/,
  ],

  inline: ($) => [
    $._statement, $._symbol, $._symbols, $._pattern, $._number, $._expression, $._choice_level,
    $._sum_level, $._chain_level, $._postfix_level, $._unbracketed,
  ],

  rules: {
    source_file: ($) => repeat($._statement),

    _statement: ($) => choice(
      $.theory, $.alphabet, $.outputs, $.cutpoint, $.import, $.definition, $.operation, $.law,
      $.assertion,
    ),

    theory: ($) => seq('theory', $.factor, repeat(seq(choice('⊗', '*'), $.factor))),
    factor: ($) => seq(
      field('kind', $.name),
      optional(field('name', $.name)),
      optional(alias($.factor_parameters, $.parameters)),
    ),
    factor_parameters: ($) => seq('(', optional($._symbols), ')'),

    // An empty list is let through, for the checker to report as a fault of the header.
    alphabet: ($) => seq('alphabet', optional($._symbols)),
    outputs: ($) => seq('outputs', optional($._symbols)),
    _symbols: ($) => list1(choice($._symbol, $.range)),
    range: ($) => seq($._symbol, '..', $._symbol),

    cutpoint: ($) => seq('cutpoint', $._number),
    import: ($) => seq('import', field('path', $.word), 'as', field('name', $.name)),
    definition: ($) => seq('let', field('name', $.name), '=', field('body', $._expression)),

    operation: ($) => seq('op', field('name', $.name), $.parameters, $.table),
    parameters: ($) => seq('(', list($.name), ')'),
    table: ($) => seq('{', repeat(seq($.row, optional(';'))), '}'),
    row: ($) => seq(list($._pattern), '->', field('result', $._symbol)),
    _pattern: ($) => choice($._symbol, $.wildcard),

    law: ($) => seq('law', field('left', $._expression), '=', field('right', $._expression)),

    assertion: ($) => seq('assert', field('left', $._expression), choice(
      seq(
        alias(choice('~', '==', '<='), $.relation),
        field('right', $._expression),
        optional($.bound),
      ),
      seq(alias(choice('!~', '!='), $.relation), field('right', $._expression)),
      seq(alias(choice('accepts', 'rejects'), $.relation), list1($.word)),
      // A value that is a numeral or `inf` is read as an expression, which it may also start.
      seq(
        alias('on', $.relation),
        $.word,
        '=',
        field('right', choice(alias($._nonnumeral, $.number), $._expression)),
      ),
    )),
    bound: ($) => seq('upto', $.numeral),

    _expression: ($) => choice($.fork, $._choice_level),
    _choice_level: ($) => choice($.choice, $._sum_level),
    _sum_level: ($) => choice($.sum, $._chain_level),
    _chain_level: ($) => choice($.chain, $._postfix_level),
    _postfix_level: ($) => choice($.parenthesized, $._unbracketed),
    _unbracketed: ($) => choice(
      $.star, $.optional, $.plus, $.power, $.fixpoint, $.reference, $.weight, $._symbol, $.word,
      $.regex, $.epsilon, $.empty, $.tau, $.wildcard,
    ),

    fork: ($) => nary($._choice_level, FORK, $._choice_level),
    choice: ($) => nary($._sum_level, choice('⊕', '<+>'), $._sum_level),
    sum: ($) => nary($._chain_level, '+', $._chain_level),
    chain: ($) => nary($._postfix_level, DOT, $._postfix_level),

    star: ($) => seq($._postfix_level, '*'),
    optional: ($) => seq($._postfix_level, '?'),
    plus: ($) => seq($._postfix_level, '^+'),
    power: ($) => seq($._postfix_level, '^', field('count', $.numeral)),

    // In `μx.(…) ⋔ …` the fixpoint ends at its parenthesis: the branches of its body cannot
    // start with one that is all in parentheses.
    fixpoint: ($) => prec.right(seq(
      choice('μ', 'µ', 'mu'),
      field('variable', $.name),
      DOT,
      field('body', choice(alias($.fixpoint_fork, $.fork), $._choice_level)),
    )),
    fixpoint_fork: ($) =>
      nary(choice($.choice, $.sum, $.chain, $._unbracketed), FORK, $._choice_level),

    parenthesized: ($) => seq('(', $._expression, ')'),
    weight: ($) => seq('<', $._number, '>', optional(seq('(', $._expression, ')'))),

    reference: ($) => choice(
      seq(
        field('qualifier', $.name), '::', field('name', $.name),
        optional($.index), optional($.arguments),
      ),
      seq(field('name', $.name), choice(seq($.index, optional($.arguments)), $.arguments)),
    ),
    index: ($) => seq('[', choice($._symbol, alias($._negative, $.number)), ']'),
    arguments: ($) => seq('(', optional(choice(list1($._expression), list1($.keyed))), ')'),
    keyed: ($) => seq(field('key', $._pattern), ':', field('value', $._expression)),

    epsilon: (_) => choice('ε', 'ϵ', 'eps', '⊤', 'true'),
    empty: (_) => choice('∅', 'none', '⊥', 'false'),
    tau: (_) => choice('τ', 'tau'),
    wildcard: (_) => '_',

    _number: ($) => alias(choice($.numeral, $._nonnumeral, 'inf'), $.number),
    _nonnumeral: (_) => token(choice(
      seq(/[0-9]+/, FRACTION),
      seq(/-[0-9]+/, optional(FRACTION)),
      '-inf',
    )),
    _negative: (_) => /-[0-9]+/,

    _symbol: ($) => choice($.name, $.numeral, $.quoted),
    name: (_) => new RustRegex('[\\p{L}--[μµ]][\\p{L}\\p{M}\\p{Nd}_₀-₉]*'),
    numeral: (_) => /[0-9]+/,
    // Which escapes exist is for the syntax package to say, since it can say why.
    quoted: (_) => /'([^'\\\r\n]|\\[^\r\n])*'/,
    word: (_) => /"([^"\\\r\n]|\\[^\r\n])*"/,
    regex: (_) => /re"([^"\\\r\n]|\\[^\r\n])*"/,

    comment: (_) => /#[^\r\n]*/,
  },
});
