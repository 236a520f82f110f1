import fs from 'node:fs';
import { hoken } from '../support/processes.ts';
import { SAVER, SAVINGS, publish, uploadOf } from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

const JAPANESE = { headers: { 'accept-language': 'ja-JP, en;q=0.5' } };

let system;
beforeAll(async () => {
  system = await startSystem();
  await publish(system, SAVINGS);
  await system.post('policies', { ...SAVER, policyNumber: 'P' });
});

describe('a problem', () => {
  it('has the same code and variables in each language', async () => {
    const request = { ...SAVER, issueDate: '2023-02-30' };
    const english = await system.request('POST', 'policies', request);
    const { headers, body } = await system.request('POST', 'policies', request, JAPANESE);
    expect(body).toEqual({
      type: 'urn:hoken:problem:invalid-request',
      title: '処理できません',
      status: 422,
      detail: 'issueDate（値: "2023-02-30"）: 日付は 2024-12-31 の形式で入力してください。',
      code: 'invalid-fields',
      variables: {
        faults: [
          {
            code: 'field-fault.with-value',
            field: 'issueDate',
            value: '"2023-02-30"',
            reason: { code: 'expected-date' },
          },
        ],
      },
      errors: [
        { field: 'issueDate', value: '2023-02-30', message: '日付は 2024-12-31 の形式で入力してください。' },
      ],
    });
    expect(english.body).toMatchObject({
      title: 'Unprocessable Entity',
      code: body.code,
      variables: body.variables,
    });
    expect(
      [english.headers, headers].map((given) => [given.get('content-language'), given.get('vary')]),
    ).toEqual([
      ['en', 'Accept-Language'],
      ['ja', 'Accept-Language'],
    ]);
  });

  it('says where a file is wrong', async () => {
    const upload = uploadOf('t.csv', 'age,qx\n0,0.1\n1,some\n2,1', { id: 't' });
    expect((await system.request('POST', 'tables', upload, JAPANESE)).body.detail).toBe(
      't.csv 3行目、qx: 「some」は率ではありません。0.0125 のように数値だけを入力してください。',
    );
  });

  const JSON_TYPE = 'application/json';
  const FORM_TYPE = 'multipart/form-data; boundary=b';
  const part = (name) => `--b\r\nContent-Disposition: form-data; ${name}\r\n\r\n{}\r\n`;
  it.each([
    ['policies', JSON_TYPE, '{', 400, 'body-not-json'],
    ['policies', JSON_TYPE, '', 400, 'body-empty'],
    ['policies', 'application/xml', '<a/>', 400, 'content-type-unsupported'],
    ['policies/%ZZ/changes', JSON_TYPE, '{}', 400, 'url-malformed'],
    ['policies/P/nothing', JSON_TYPE, '{}', 404, 'route-not-found'],
    ['tables', 'multipart/form-data', 'no boundary', 400, 'upload-malformed'],
    ['tables', FORM_TYPE, 'no parts', 400, 'upload-malformed'],
    ['tables', FORM_TYPE, part('name="file"; filename="cut.csv"'), 400, 'upload-malformed'],
    ['tables', FORM_TYPE, `${part('name="options"').repeat(2)}--b--`, 413, 'upload-malformed'],
  ])(
    "is in Hoken's words when the framework refuses %s as %s (%#)",
    async (target, type, body, status, code) => {
      const response = await fetch(`${system.urlOf('policy')}/v1/${target}`, {
        method: 'POST',
        headers: { authorization: `Bearer ${await system.token('tester', ['admin'])}`, 'content-type': type },
        body,
      });
      expect(await response.json()).toMatchObject({ status, code });
    },
  );
});

describe('the CLI', () => {
  it('asks the server for its language', async () => {
    expect(await system.hoken('policy borrow P --amount lots --lang ja')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('change.amount（値: "lots"）: 金額は'),
    });
  });

  it.each([
    ['polcy', 'エラー: コマンド「polcy」はありません。\n（policy ではありませんか？）'],
    ['calc policy-values none.yaml', 'ファイル none.yaml がありません。'],
    [
      'calc policy-values twice.yaml',
      'twice.yaml: 2行目 1文字目が、YAML または JSON として正しくありません。同じ項目',
    ],
    ['calc policy-values empty.json', 'empty.json: plan: 必須の項目です。'],
  ])('explains "hoken %s" in the language of the locale', async (command, reason) => {
    fs.writeFileSync(`${system.folder}/twice.yaml`, 'age: 1\nage: 2\n');
    fs.writeFileSync(`${system.folder}/empty.json`, '{}');
    expect(await hoken(command, { LANG: 'ja_JP.UTF-8' }, system.folder)).toEqual({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining(reason),
    });
  });
});
