// Decides, from the types, which sites are mistakes.
import type * as ts from 'typescript/ast';
import * as advice from './advice.js';
import type { Guard } from './guards.js';
import { checksArgument, isOptional, looksLikePresenceTest, mayBeMissing, startsEmpty } from './presence.js';
import { bare, findSites, type Site } from './sites.js';
import type { Member, Typing } from './typing.js';

export interface Fault {
  readonly line: number;
  readonly message: string;
}

export interface Findings {
  readonly faults: readonly Fault[];
  /** Where the types cannot tell whether a signal will come. */
  readonly guards: readonly Guard[];
}

type Verdict = { readonly at: ts.Node; readonly message: string } | Guard | undefined;
type SiteOf<Kind> = Extract<Site, { kind: Kind }>;

const LONGEST_NAME = 50;

const isSignal = (member: Member): boolean => member === 'signal' || member === 'probe';
const isSureSignal = (members: readonly Member[]): boolean =>
  members.some(isSignal) && members.every((member) => isSignal(member) || member === 'absent');
const mayBeSignal = (members: readonly Member[]): boolean => members.some(isSignal) || members.includes('untyped');

function nameOf(node: ts.Node): string {
  const text = node.getText().replace(/\s*\n\s*/g, '');
  return text.length > LONGEST_NAME ? `${text.slice(0, LONGEST_NAME)}…` : text;
}

function judgeTruth({ construct, subject, owner }: SiteOf<'truth'>, typing: Typing): Verdict {
  const members = typing.membersAt(subject);
  if (!mayBeSignal(members) || isOptional(members)) return undefined;
  if (checksArgument(owner, typing)) return undefined;
  const isSure = isSureSignal(members);
  const isDoubtful = !isSure || mayBeMissing(subject, typing) || startsEmpty(subject, typing);
  if (isDoubtful && looksLikePresenceTest(subject, owner, typing)) return undefined;
  const message = advice.truthAdvice(construct, nameOf(subject), members.includes('probe'), isDoubtful);
  return isSure ? { at: subject, message } : { start: subject.getStart(), end: subject.end, message };
}

function judgeEquality({ comparison }: SiteOf<'equality'>, typing: Typing): Verdict {
  const { left, right, operatorToken } = comparison;
  const sides = [left, right].map((node) => ({ node, members: typing.membersAt(node) }));
  const suspect =
    sides.find(({ members }) => members.some(isSignal)) ?? sides.find(({ members }) => mayBeSignal(members));
  if (!suspect || sides.some(({ members }) => members.every((member) => member === 'absent'))) return undefined;
  const message = advice.equalityAdvice(
    operatorToken.getText(),
    nameOf(suspect.node),
    suspect.members.includes('probe'),
  );
  if (sides.some(({ members }) => isSureSignal(members)) && !sides.some(({ members }) => members.includes('untyped'))) {
    return { at: comparison, message };
  }
  // `step === 1`, where a step may be a number or a signal, asks which it is.
  const asksWhich = sides.some(({ members }) => !mayBeSignal(members)) && suspect.members.some(isSignal);
  if (asksWhich) return undefined;
  const operator = { start: operatorToken.getStart(), end: operatorToken.end };
  return { start: comparison.getStart(), end: comparison.end, operator, message };
}

function returnedBy(callback: ts.Node, list: ts.Node, typing: Typing): readonly Member[] {
  const isBoolean = callback.getText() === 'Boolean';
  return isBoolean ? typing.membersIn(list) : typing.membersReturnedBy(bare(callback, typing.kinds));
}

function judgePredicate({ method, list, callback }: SiteOf<'predicate'>, typing: Typing): Verdict {
  // `.filter(Boolean)` drops the gaps of a list, and does no harm to one without any.
  if (method === 'filter' && callback.getText() === 'Boolean') return undefined;
  const members = returnedBy(callback, list, typing);
  if (!isSureSignal(members) || isOptional(members) || typing.membersIn(list).length === 0) return undefined;
  return { at: callback, message: advice.predicateAdvice(method, members.includes('probe')) };
}

function judgeSite(site: Site, typing: Typing): Verdict {
  const ifSignal = (at: ts.Node, message: (name: string, isProbe: boolean) => string): Verdict => {
    const members = typing.membersAt(at);
    return isSureSignal(members) ? { at, message: message(nameOf(at), members.includes('probe')) } : undefined;
  };
  switch (site.kind) {
    case 'truth':
      return judgeTruth(site, typing);
    case 'equality':
      return judgeEquality(site, typing);
    case 'predicate':
      return judgePredicate(site, typing);
    case 'switch': {
      const { subject } = site;
      if (!typing.membersAt(subject).includes('untyped')) return ifSignal(subject, advice.switchAdvice);
      return { start: subject.getStart(), end: subject.end, message: advice.switchAdvice(nameOf(subject), false) };
    }
    case 'search': {
      const found = ifSignal(site.subject, (name, isProbe) => advice.searchAdvice(site.method, name, isProbe));
      const elements = found ? typing.membersIn(site.list) : [];
      return elements.length > 0 && !mayBeSignal(elements) ? found : undefined;
    }
    case 'index': {
      const { expression, argumentExpression } = site.access;
      const ofSignal = ifSignal(expression, (name) => advice.bitAdvice(name, nameOf(argumentExpression)));
      if (ofSignal && typing.isNumber(argumentExpression)) return ofSignal;
      return ifSignal(argumentExpression, advice.indexAdvice);
    }
  }
}

export function judgeFile(file: ts.SourceFile, typing: Typing): Findings {
  const faults: Fault[] = [];
  const guards: Guard[] = [];
  for (const site of findSites(file, typing.kinds)) {
    const verdict = judgeSite(site, typing);
    if (!verdict) continue;
    if (!('at' in verdict)) guards.push(verdict);
    else
      faults.push({
        line: file.getLineAndCharacterOfPosition(verdict.at.getStart()).line + 1,
        message: verdict.message,
      });
  }
  return { faults, guards };
}
