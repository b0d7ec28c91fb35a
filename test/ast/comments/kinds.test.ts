import { expect, test } from 'vitest'
import { parse } from '../../../src/index'
import { testCases } from '../../support/cases'

const head = (path, text) => (file) => file.setComments(path, { head: text })
const remove =
  (...paths) =>
  (file) => {
    for (const path of paths) file.delete(path)
  }

const FOR_FILE = [
  '#!/usr/bin/env tool',
  '#cloud-config',
  '# yaml-language-server: $schema=a.json',
  '# vim: set ts=2:',
  '# -*- mode: yaml -*-',
  '# yamllint disable-file',
  '#%RAML 1.0',
  '# coding: utf-8',
  '# encoding: UTF-8',
  '# syntax=tools/pack:1',
  '# schema: https://example.com/a.json',
  '#@ load("@ytt:data", "data")',
]
const FOR_ENTRY = [
  '# yamllint disable-line',
  '# prettier-ignore',
  '# renovate: datasource=npm depName=a',
  '# cspell:disable-next-line',
  '# dprint-ignore',
  '# shellcheck disable=SC2086',
  '# @schema\n# type: number\n# @schema',
]

// biome-ignore format: a case to a line
testCases('a directive for the file', [
  ...FOR_FILE.flatMap((line) => [
    [`${line} outlasts a header`, `${line}\n# old\na: 1\n`, head('', 'new'), `${line}\n# new\na: 1\n`],
    [`${line} outlasts a head`, `${line}\na: 1\n`, head('a', 'new'), `${line}\n# new\na: 1\n`],
    [`${line} outlasts a field`, `${line}\na: 1\n`, (f) => { f.get('a').key.headComment = '# new' }, `${line}\n# new\na: 1\n`],
    [`${line} outlasts its first key`, `${line}\n# -- a\na: 1\n# -- b\nb: 1\n`, remove('a'), `${line}\n# -- b\nb: 1\n`],
  ]),
  ['stays when the header is removed', '#cloud-config\n# old\n\na: 1\n', head('', ''), '#cloud-config\n\na: 1\n'],
  ['stays first', '#cloud-config\r\na: 1\r\n', (f) => f.setComments('', { head: `new\n${f.comments('').head}` }), '#cloud-config\r\n# new\r\na: 1\r\n'],
  ['stays above the field of its document', '#cloud-config\na: 1\n', (f) => { f.documents[0].headComment = '# new' }, '#cloud-config\n# new\n\na: 1\n'],
  ['above a marker', '# vim: ts=2\n---\na: 1\n', head('', 'new'), '# vim: ts=2\n# new\n---\na: 1\n'],
  ['below a licence', '# licence\n\n# vim: ts=2\na: 1\nb: 1\n', remove('a'), '# licence\n\n# vim: ts=2\nb: 1\n'],
  ['at the end', 'a: 1\n# vim: ts=2\n', (f) => f.setComments('', { foot: 'end' }), 'a: 1\n# vim: ts=2\n# end\n'],
  ...['', 'a'].map((path) => [`gives way to a new one for its tool, through '${path}'`, '# yaml-language-server: $schema=a\na: 1\n', head(path, 'yaml-language-server: $schema=b'), '# yaml-language-server: $schema=b\na: 1\n']),
  ['an encoding further down is a setting', 'a: 1\n# encoding: utf8\n', (f) => f.uncomment(''), 'a: 1\nencoding: utf8\n'],
  ['#! further down is a comment', 'a: 1\n#! about b\nb: 1\n', remove('b'), 'a: 1\n'],
])

// biome-ignore format: a case to a line
testCases('a directive for the next line', [
  ...FOR_ENTRY.flatMap((line) => [
    [`${line} goes with a first key`, `# top\n${line}\nb: 1\na: 1\n`, (f) => f.sort(''), `# top\na: 1\n${line}\nb: 1\n`],
    [`${line} stays below a new head`, `z: 1\n${line}\na: 1\n`, head('a', 'new'), `z: 1\n# new\n${line}\na: 1\n`],
    [`${line} stays below a new header`, `${line}\na: 1\n`, head('', 'new'), `# new\n${line}\na: 1\n`],
  ]),
  ['stays next to its entry in a merge', 'z: 1\n# prettier-ignore\na: 1\n', (f) => f.merge('', parse('z: 1\n# why\na: 2\n')), 'z: 1\n# why\n# prettier-ignore\na: 2\n'],
  ['gives way to a new one for its tool', 'z: 1\n# renovate: a=1\na: 1\n', head('a', 'renovate: a=2'), 'z: 1\n# renovate: a=2\na: 1\n'],
  ['goes with a head that is removed', 'z: 1\n# prettier-ignore\na: 1\n', head('a', ''), 'z: 1\na: 1\n'],
  ['is no foot where it is indented', 'a: 1\n  # prettier-ignore\nb: 1\n', remove('a'), '  # prettier-ignore\nb: 1\n'],
  ['goes with the only entry of a file', '# prettier-ignore\na: 1\n', remove('a'), '{}\n'],
  ['stays below a head that is set twice', '# prettier-ignore\na: 1\n', (f) => { head('a', 'old')(f); head('a', 'new')(f) }, '# new\n# prettier-ignore\na: 1\n'],
  ['beside a dash, stays with its key below a new one', '- # renovate: a=1\n  v: 1\n', (f) => f.set('[0].k', 1, { at: 'first' }), '- k: 1\n  # renovate: a=1\n  v: 1\n'],
  ['beside a dash, is sorted with its key', '- # renovate: a=1\n  v: 1\n  k: 1\n', (f) => f.sort('[0]'), '- k: 1\n  # renovate: a=1\n  v: 1\n'],
  ['beside a dash, is deleted with its key', '- # renovate: a=1\n  v: 1\n  k: 1\n', remove('[0].v'), '- k: 1\n'],
  ['goes with its document', '# prettier-ignore\nb: 1\n---\na: 1\n', (f) => f.documents[0].remove(), 'a: 1\n'],
])

const BANNERS = [
  '# ---- Net ----',
  '# === Net',
  '## Net ##',
  '#### Net',
  '# Net ------',
  '# ─── Net ───',
  '########\n# Net\n########',
  '#\n# Net\n#',
  '### Net',
  '# == Net',
  '## @section Net',
]

// biome-ignore format: a case to a line
testCases('a banner', [
  ...BANNERS.map((lines) => [`${lines} outlasts its first entry`, `z: 1\n${lines}\n# about a\na: 1\nb: 1\n`, remove('a'), `z: 1\n${lines}\nb: 1\n`]),
  ...['# -- A doc line', '### A doc line', '# pass --force', '# key: ------', '#   -----BEGIN KEY-----\n#   -----END KEY-----'].map((lines) => [`${lines} is none`, `z: 1\n${lines}\na: 1\nb: 1\n`, remove('a'), 'z: 1\nb: 1\n']),
  ['stays above a new head', 'z: 1\n# --- N ---\na: 1\n', head('a', 'new'), 'z: 1\n# --- N ---\n# new\na: 1\n'],
  ['gives way to a new banner', 'z: 1\n# --- N ---\n# old\na: 1\n', head('a', '--- M ---'), 'z: 1\n# --- M ---\na: 1\n'],
  ['stays when its first entry moves', 'z: 1\n# --- N ---\na: 1\nb: 1\n', (f) => f.move('a', 'a', { at: 'first' }), 'a: 1\nz: 1\n# --- N ---\nb: 1\n'],
  ['heads an entry placed before its first', 'z: 1\n\n# --- N ---\na: 1\n', (f) => f.set('k', 1, { at: { before: 'a' } }), 'z: 1\n\n# --- N ---\nk: 1\na: 1\n'],
  ['does not head one that update adds above', 'z: 1\n\n# --- N ---\na: 1\n', (f) => f.update('', { z: 1, x: 1, a: 1 }), 'z: 1\nx: 1\n\n# --- N ---\na: 1\n'],
  ['is a part of a header', '# ** NOTE **\n# Check this.\na: 1\nb: 1\n', remove('a'), '# ** NOTE **\n# Check this.\nb: 1\n'],
  ['is an entry\'s own where each has one', 'm:\n  # --- A ---\n  a: 1\n  # --- B ---\n  b: 1\n', remove('m.a'), 'm:\n  # --- B ---\n  b: 1\n'],
  ...['z: 1\n\n# --- N ---\n@b: 1\n', 'z: 1\n\n# --- N ---\n\n@\nb: 1\n', 'z: 1\n# --- N ---\n@\n# --- M ---\nb: 1\nc: 1\n', 'z: 1\n@\n# --- M ---\nb: 1\n', 'z: 1\n# x start\n@# x end\n', 'z: 1\n\n# loose\n\n@'].map((text) =>
    [`keeps its side of a key that is nested in place: ${JSON.stringify(text)}`, text.replace('@', 'a: 1\n'), (f) => f.move('a', 'k.a', { at: { before: 'a' } }), text.replace('@', 'k:\n  a: 1\n')]),
  ['in flow', 'l: [\n  z,\n  # --- N ---\n  a,\n  b\n]\n', remove('l[1]'), 'l: [\n  z,\n  # --- N ---\n  b\n]\n'],
])

test('the head of an entry is read without a directive for the file and a banner, and the header with them', () => {
  const file = parse('#cloud-config\na: 1\n# --- N ---\n# about b\nb: 1\nc: 1\n')
  expect(['', 'a', 'b'].map((path) => file.comments(path).head)).toEqual(['cloud-config', '', 'about b'])
})

// biome-ignore format: a case to a line
testCases('a fence of signs', [
  ...[['# >>> tool >>>', '# <<< tool <<<'], ['###> a/b ###', '###< a/b ###'], ['# region Net', '# endregion']].flatMap(([open, close]) => [
    [`${open} outlasts its entry`, `z: 1\n${open}\na: 1\n${close}\nb: 1\n`, remove('a'), `z: 1\n${open}\n${close}\nb: 1\n`],
    [`${open} is not crossed by a sort`, `z: 1\n${open}\nc: 1\na: 1\n${close}\nb: 1\n`, (f) => f.sort(''), `z: 1\n${open}\na: 1\nc: 1\n${close}\nb: 1\n`],
  ]),
  ["Symfony's is managed", 'z: 1\n###> a/b ###\na: 1\n###< a/b ###\n', (f) => f.set('b', 1), 'z: 1\n###> a/b ###\na: 1\n###< a/b ###\nb: 1\n'],
])

// biome-ignore format: a case to a line
testCases('a heading that is indented past its dash', [
  ['lines up with a key', 's:\n    # one\n  - a\n    # two\n  - b\n', (f) => f.toMapping('s', (item) => [item.value, 1]), 's:\n  # one\n  a: 1\n  # two\n  b: 1\n'],
  ['lines up with the dash in another list', 's:\n    # one\n  - a\n  - b\nt:\n  - x\n', (f) => f.move('s[0]', 't[1]'), 's:\n  - b\nt:\n  - x\n  # one\n  - a\n'],
])
