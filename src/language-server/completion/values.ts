// An attribute's value or an element's text, by what it stands for.
import { relative } from 'node:path';
import { CompletionItemKind } from 'vscode-languageserver';
import { findProperty, propertyNames } from '../../environment/property-source.js';
import { withForwardSlashes } from '../../resources/resource.js';
import type { MarkupAttribute, Text } from '../markup.js';
import { sourcesOf } from '../navigation.js';
import { type Role, tagOf } from '../roles.js';
import { beanProposals } from './beans.js';
import { completeClass } from './classes.js';
import {
  beanMemberProposals,
  methodProposals,
  parameterProposals,
  propertyProposals,
  targetsOf,
} from './members.js';
import { completeResource } from './paths.js';
import { type Completion, type Proposal, type Request, visibleContexts, wordAt } from './request.js';
import { listedValuesOf } from './tags.js';

const OPEN_PLACEHOLDER = /\$\{[^{}:\s]*$/;
const OPEN_EXPRESSION = /#\{(?:[^{}]|\{[^{}]*\})*$/;
const OPEN_BEAN_DESIGNATOR = /\bbean\(\s*[^\s()]*$/;
const LIST_SEPARATOR = /[\s,;]/;

export async function completeValue(
  request: Request,
  value: Text,
  role: Role,
  attribute: MarkupAttribute | undefined,
): Promise<Completion | undefined> {
  const typed = value.text.slice(0, request.offset - value.start);
  if (OPEN_PLACEHOLDER.test(typed)) return completePlaceholder(request, value);
  if (OPEN_EXPRESSION.test(typed)) return completeExpression(request, value);
  const word = wordAt(request, value, LIST_SEPARATOR);
  const listed = attribute ? fixedValuesOf(request, attribute) : [];
  if (listed.length > 0) return { word, proposals: listed.map(constantProposal) };

  switch (role.kind) {
    case 'reference': {
      const targets = await targetsOf(request, role.injection);
      return { word, proposals: await beanProposals(request, word, { attribute, targets }) };
    }
    case 'name-pattern':
      return { word, proposals: await beanProposals(request, word) };
    case 'pointcut': {
      if (!OPEN_BEAN_DESIGNATOR.test(typed)) return undefined;
      const name = wordAt(request, value, /[\s()]/);
      return { word: name, proposals: await beanProposals(request, name) };
    }
    case 'property-path':
      return completeExpression(request, value);
    case 'property': {
      const step = wordAt(request, value, /[\s.]/);
      const path = step.before.split('.').slice(0, -1);
      return { word: step, proposals: await propertyProposals(request, role.bean, path) };
    }
    case 'parameter':
      return { word, proposals: await parameterProposals(request, role.bean, { byIndex: false }) };
    case 'method':
      return { word, proposals: await methodProposals(request, role, attribute?.name ?? '') };
    case 'class':
    case 'export':
    case 'static-field':
      return completeClass(request, value, {
        takesTypes: /type|interface|match/.test(attribute?.name ?? 'type'),
      });
    case 'import':
    case 'resource':
      return completeResource(request, value, role.kind === 'import' ? /\.c?xml$/i : /./);
    case 'key':
      return { word, proposals: keyProposals(request, word.typed) };
    case 'value': {
      const targets = await targetsOf(request, role.injection);
      const values = targets.flatMap((each) =>
        each.values.length > 0 ? each.values : (each.item()?.values ?? []),
      );
      return { word, proposals: values.map(constantProposal) };
    }
    default:
      return undefined;
  }
}

function constantProposal(label: string): Proposal {
  return { label, kind: CompletionItemKind.EnumMember };
}

function fixedValuesOf(request: Request, attribute: MarkupAttribute): readonly string[] {
  const isScope =
    attribute.name === 'scope' && !attribute.prefix && /^(beans|util):/.test(tagOf(attribute.element));
  if (!isScope) return listedValuesOf(attribute);
  const registered = request.contexts.flatMap(({ container, customScopes }) => [
    ...container.extensions.scopes.keys(),
    ...customScopes,
  ]);
  return ['singleton', 'prototype', ...registered];
}

function completePlaceholder(request: Request, value: Text): Completion {
  const word = wordAt(request, value, /[\s{}:$]/);
  const isClosed = /[}:]/.test(request.markup.text[word.end] ?? '');
  const proposals = keyProposals(request, word.typed);
  return {
    word,
    proposals: isClosed ? proposals : proposals.map((each) => ({ ...each, insert: `${each.label}}` })),
  };
}

/** A key is shown with its origin and never with its value, which may be a secret. */
function keyProposals(request: Request, typed: string): Proposal[] {
  const sources = [...visibleContexts(request)].flatMap((context, index) => {
    const all = [...new Set(sourcesOf(context))];
    // The variables are the same in every context, and would bury the project's keys in an unfiltered list.
    return index === 0 && typed ? all : all.filter(({ holdsVariables }) => !holdsVariables);
  });
  return sources.flatMap((source) =>
    propertyNames([source]).map((label) => ({
      label,
      kind: CompletionItemKind.Constant,
      rank: source.holdsVariables ? 1 : 0,
      describe() {
        const place = findProperty([source], label)?.location;
        const file = place && withForwardSlashes(relative(request.workspace.root, place.file));
        return { detail: place ? `${file}:${place.line}` : source.name };
      },
    })),
  );
}

/** A bean's name, or a member after a name and its dot. */
async function completeExpression(request: Request, value: Text): Promise<Completion | undefined> {
  const word = wordAt(request, value, /[^\p{L}\p{N}_$]/u);
  const code = word.before.split('#{').at(-1)!;
  const isInString = code.split("'").length % 2 === 0;
  if (isInString) return undefined;
  if (!code.endsWith('.')) return { word, proposals: await beanProposals(request, word) };
  const [bean = '', ...path] = code
    .split(/[^\p{L}\p{N}_$.?]/u)
    .at(-1)!
    .split(/\??\./)
    .slice(0, -1);
  return { word, proposals: await beanMemberProposals(request, bean, path) };
}
