import type { Clause } from './clauses.ts';
import type { Doubt } from './reasons.ts';

/** A way to word a ban, a demand or a permission. */
interface Form {
  pattern: RegExp;
  kind: Clause['kind'];
  verb?: string;
  /** The construct, where the wording itself names it. */
  object?: string;
  /** Its object stands before it: "X is not allowed". */
  isSuffix?: boolean;
  /** What the words before it must match. */
  needs?: RegExp;
  doubt?: Doubt;
}

const ALSO =
  '(?:(?:also|ever|even|just|simply|directly|explicitly|strictly|actually|be|try to|cheat by) ){0,2}';
const NOT = `(?:(?:do|must|(?<!may or )may|should|shall|can) ${ALSO}(?:not|never)|never|cannot|(?:are |is )?(?:not (?:allowed|permitted|supposed|ok|okay)|forbidden|prohibited|banned) (?:to|from)|(?<!\\b(?:try|trying|tried|decided?|chose|choose|free|want|best|better) )(?:not to|to not)|(?<=that you )not|refrain from|must avoid),? ${ALSO}`;
const VERB =
  '(?<verb>us(?:e|ing)(?: or call)?|call(?:ing)?(?: or use)?|invok(?:e|ing)|utili[sz](?:e|ing)|employ|mak(?:e|ing) (?:any )?use of|rely(?:ing)? on|import(?:ing)?(?: or use)?|defin(?:e|ing)|declar(?:e|ing)|creat(?:e|ing)|writ(?:e|ing)|add(?:ing)?|convert(?:ing)?|cast(?:ing)?|turn(?:ing)?|contain|include|have|involve)(?: or import)?';
const MUST =
  '(?:must|should|shall|ha(?:ve|s) to|needs? to|(?:are|is) (?:required|expected) to|(?:be|make) sure (?:to|(?:that )?you)|remember to) ';
const START = String.raw`(?<=^|[,;:!] |\(|[-–—] |\b(?:and|but|please|then|instead|so) )`;
const SOLVE = '(?:implement|write|rewrite|solve|do|define|create|complete)';
const DONE = '(?:be (?:implemented|written|solved|done|defined) )';
/** A sentence that sets the task: "Return the sum", "Write a function that", "Prints each item". */
const TASK =
  /^(?:\w+: )?(?:this (?:function|method) |(?!(?:the|this|these|that|an?|it|they|you|your|we|i|by|for|in|on|here|there|most|some|note|remember|try|see|think|\w+ing|\w{4,}ed)\b)[a-z]+ )(?!.*\b(?:can|could|may|might|would|will|is|are|was|not|if|when|how|so that|callers?|users?|like|such as|e\.g|for example)\b)/i;
/** Of data like this, "recursively" may only say how deep to go. */
const NESTED =
  /^(?!.*\b(?:nest|flatten|director|folder|sub-?[a-z]{3}|deep|depth|level|tree|child|descend|cop(?:y|ies)\b))/i;
/** Ways to write the whole answer. A function that is named in passing only points to a tool. */
const TECHNIQUE =
  '(?:(?:an?|one|a single|only) )?(?:recursion|nested (?:for[- ])?loops|(?:for|while|`_+`)[- ]loops?|(?:(?:list|set|dict|dictionary) )?comprehensions?)(?![\\w-])';
const BANNED = '(?:not (?:allowed|permitted)|forbidden|prohibited|banned|disallowed|off[- ]limits)';
export const PENALTY =
  /\b(?:fail|(?:no|zero|lose|not (?:get|receive|earn)(?: any| full)?) (?:credit|marks|points)|(?:a|get|receive|in|score) (?:zero|0)|penal|deduct|not (?:be )?(?:accept|graded))/i;

const form = (source: string, kind: Clause['kind'], rest: Partial<Form> = {}): Form => ({
  pattern: new RegExp(String.raw`\b(?:${source})(?![\w(-])`, 'gi'),
  kind,
  ...rest,
});

/** Where two overlap, the one that starts first counts, and then the one that is listed first. */
export const FORMS: readonly Form[] = [
  form(
    `${NOT}(?:be recursive|recurse|call itself|${DONE}?recursively|${SOLVE} (?:\\w+ ){1,2}recursively)`,
    'forbid',
    { object: 'recursion' },
  ),
  form(`(?:${NOT}(?:loop|iterate)|without (?:looping|iterating))`, 'forbid', { object: 'loops' }),
  form(`${MUST}be loop[- ]free`, 'forbid', { object: 'loops' }),
  form(`${NOT}slice(?: (?:the|your) \\w+)?`, 'forbid', { object: 'slicing' }),
  // "Do not sort the input" may only mean that it must be left as it is.
  form(
    `(?:(?:may|must) not|cannot|not allowed to) sort(?: (?:the|your) (?:list|items|values|numbers)| it| them)?(?= here|[.!]|$| \\()|without sorting(?: (?:the (?:list|items|values|numbers)|it|them))?(?=[.!]|$)`,
    'forbid',
    { object: 'sorting' },
  ),
  form(`${NOT}sort|without sorting(?= (?:the|it|them))`, 'forbid', { object: 'sorting', doubt: 'limited' }),
  form(`(?:(?:do|does|will) not (?:have|need) to use|no need (?:to use|for)|not required to use)`, 'allow', {
    verb: 'none',
  }),
  form(`${NOT}(?:get to )?${VERB}`, 'forbid'),
  form(
    '(?:may|can|free to|allowed to) use (?:any(?:thing)?|all)(?: [\\w-]+){0,3},? (?:except(?: for)?|but|other than|apart from)',
    'forbid',
  ),
  form(
    `(?:${START}no (?:other |additional )?(?:modules?|librar(?:y|ies)|packages?)|nothing(?: else)?) (?:may|can|should|is to|are to) be imported`,
    'forbid',
    {
      object: 'imports',
    },
  ),
  form(`(?:instead of|rather than) (?:using|calling)`, 'forbid', {
    needs: /\b(?:yourself|your own|by hand|manually)\b/i,
  }),
  form(
    `${NOT}(?:be )?(?:implemented|written|solved|done|${SOLVE} (?:it|this(?: \\w+)?)) (?:using|with|by)`,
    'forbid',
  ),
  form(`(?<=\\b(?:or|nor) )${VERB}`, 'forbid', { needs: new RegExp(`\\b(?:${NOT}|without )`, 'i') }),
  form(`does not ${VERB}`, 'forbid', {
    needs:
      /\b(?:function|method|expression|solution|version|program|implementation)(?: \S+)? (?:that|which) $|\b(?:sure|ensure) /i,
  }),
  form(
    `(?:try (?:not to|to not|to avoid)|avoid|does not|will not)(?: ${VERB})|avoid(?: the use of)?`,
    'forbid',
    { doubt: 'advice' },
  ),
  form(
    `without (?:ever |directly |explicitly )?(?:${VERB}|(?:the |any )?(?:use|help) of)|no (?:use of|using|calling)`,
    'forbid',
  ),
  form('without|(?<=there )(?:must|should|may) not be|^zero(?= .*loops)', 'forbid', { verb: 'mention' }),
  form('(?<=\\b(?:use|using) )no|use neither', 'forbid'),
  form(
    'import nothing|only imports? allowed|only (?:include|contain|have) the imports?(?: lines| statements)? (?:above|below)',
    'forbid',
    { object: 'imports' },
  ),
  form(`(?:${START}|(?<=\\b(?:with|have|contain|be|absolutely|means|that) ))(?:no|neither)`, 'forbid', {
    verb: 'mention',
  }),
  form(
    `(?:the following (?:[\\w-]+ ){0,3})?${START.replace('^', '^|(?:are|is) ')}(?:${BANNED}|cannot be used)(?: [\\w-]+){0,3}(?=:)`,
    'forbid',
  ),
  form(
    `(?:(?:is|are) (?:also |strictly |all |both )?)?${BANNED}(?! to\\b)|(?:(?:may|must|should) not|cannot|(?:is|are) not (?:allowed )?to) be (?:used|called|imported)|will not be accepted`,
    'forbid',
    { isSuffix: true },
  ),
  form(
    `(?:if you|(?:solutions?|answers?|code|submissions?) (?:that|which)) (?<verb>use|call|import)s?|(?:solutions?|answers?|submissions?) (?:using|with|containing)|^(?:using|(?:any |the )?use of)(?=.* will )`,
    'forbid',
    { verb: 'penalty' },
  ),
  form(
    `(?:(?:may|can|must|should|are allowed to) )?(?:only (?:allowed to )?(?<verb>use|import)|(?:use|using|import) only)`,
    'only',
  ),
  form(
    '(?:may|can|could|might|allowed to|free to|welcome to|(?:ok|okay|fine) to|want to) (?:also |still )?(?<verb>use|call|import|add imports? from)|consider using|try using',
    'allow',
  ),
  form('(?:is|are)(?:, however,| also| still)? (?:allowed|permitted|fine|ok|okay)', 'allow', {
    isSuffix: true,
    needs: /^(?!.*\b(?:no|neither|nothing|none|only) [^;:]*$)/i,
  }),
  form(
    `${MUST}(?:be (?:an? )?(?:\\w+ly )?recursive(?: function| method)?|${DONE}(?:recursively|(?:using|with) recursion)|call itself(?: recursively)?)|${START}${SOLVE} (?:an? |the )?(?:short |simple |new )?recursive (?:python )?(?:function|method|solution|version|implementation|procedure)`,
    'require',
    { object: 'recursion', verb: 'be' },
  ),
  form('recursively(?=[.,;!]|$| \\(| and | without| [-–—] )|(?:using|with) recursion', 'require', {
    object: 'recursion',
    verb: 'be',
    needs: new RegExp(`(?:^|[,:] |${MUST})${SOLVE} (?:it|this|the (?:function|method)|\`)[^,]{0,30}$`, 'i'),
  }),
  form(
    `${MUST}(?:be (?:iterative|non-?recursive)|${DONE}iteratively)|${START}${SOLVE} (?:(?:it|this(?: \\w+)?) iteratively|an? (?:iterative|non-?recursive) (?:function|method|solution|version|implementation))`,
    'forbid',
    { object: 'recursion', verb: 'be' },
  ),
  form(
    `(?:computed|calculated|implemented|solved) recursively|^recursively(?= (?:comput|calculat|count|sum|find|return))`,
    'require',
    {
      object: 'recursion',
      verb: 'be',
      needs: new RegExp(`^$|${TASK.source}`, 'i'),
    },
  ),
  form('recursively(?=[.;!]|$|,? (?:with no|without) )', 'require', {
    object: 'recursion',
    verb: 'be',
    needs: new RegExp(NESTED.source + TASK.source, 'i'),
  }),
  form(`(?:using|(?:that|which) uses|(?<=\\b(?:this|it|them|each one) )with)(?= ${TECHNIQUE})`, 'require', {
    needs: TASK,
  }),
  form(`${MUST}be(?= ${TECHNIQUE})`, 'require', { needs: /\b(?:answer|solution|body|function) $/i }),
  form('recursively(?=[.,;!]|$)', 'require', { object: 'recursion', verb: 'be', doubt: 'advice' }),
  form('iteratively(?=[.,;!]|$)', 'forbid', { object: 'recursion', verb: 'be', doubt: 'advice' }),
  form(
    `(?:${START}|${MUST})(?:use|make use of)(?! of| no | neither)|${MUST}be using|${MUST}${DONE}(?:using|with)`,
    'require',
  ),
  form(`using(?! no |.* (?:is|are) (?:\\w+ )?${BANNED})`, 'require', { doubt: 'advice' }),
  form(
    '(?<=, |\\(|\\band |\\bbut )not(?: with| using)?|(?<=\\b(?:recursion|comprehensions?|loops?) )not(?= (?:an? )?(?:for|while|loop|recurs|iterat))',
    'forbid',
    {
      verb: 'contrast',
      needs: /\b(?:use|using|recursive|recursively)\b/i,
    },
  ),
  form('(?:instead of|rather than)(?: using)?', 'forbid', { verb: 'instead', needs: /\b(?:use|using)\b/i }),
];

/** Spares most sentences of a file the search for each form. */
export const ANY_FORM =
  /\b(?:not?|never|cannot|neither|nothing|zero|without|with|us(?:es?|ing)|calling|avoid|refrain|must|should|only|may|can|could|allowed|permitted|forbidden|prohibited|banned|disallowed|limits|fine|ok|okay|call|imports?)\b|recurs|iterativ/i;
