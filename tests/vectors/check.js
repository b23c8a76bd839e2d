// Usage: node check.js FOLDER STEP_TXT
// Reads the vectors as a core's test bench would, and holds them against step.txt and arithmetic.
'use strict';
const assert = require('node:assert/strict');
const fs = require('node:fs');

const [folder, stepFile] = process.argv.slice(2);

function fileOf(opcode, doubleByte) {
    return `${doubleByte ? 'sdbd-' : ''}${opcode.toString(16).padStart(3, '0')}.json`;
}

function read(file) {
    return JSON.parse(fs.readFileSync(`${folder}/${file}`, 'utf8'));
}

// The bus alone must lead from the initial memory to the final one.
function replay(vector) {
    const ram = new Map(vector.initial.ram);
    let latched = null;
    for (const [address, data, phase] of vector.cycles) {
        if (phase === 'BAR') latched = data;
        assert.equal(address, phase === 'NACT' ? null : latched);
        if (phase === 'DTB' || phase === 'ADAR') assert.equal(data, ram.get(address));
        if (phase === 'DWS') ram.set(address, data);
        if (phase === 'ADAR') latched = data;
    }
    assert.deepEqual([...ram], vector.final.ram);
}

const lengths = new Map();
for (const line of fs.readFileSync(stepFile, 'utf8').split('\n')) {
    if (!line.includes('=') || line.startsWith('#')) continue;
    const [before, reads, , , timing] = line.split(' | ');
    const opcode = parseInt(reads.split('=')[1], 16) & 0x3ff;
    const isBranch = opcode >> 6 === 8;
    if (!isBranch) lengths.set(fileOf(opcode, before.endsWith('D')), parseInt(timing, 10));
}
assert.ok(lengths.size > 1200);

for (let i = 0; i < 2048; i++) {
    const file = fileOf(i >> 1, i & 1);
    const vectors = read(file);
    assert.equal(vectors.length, 3);
    for (const vector of vectors) {
        assert.equal(vector.initial.d, i & 1);
        assert.equal(vector.cycles[0][1], vector.initial.r7);
        assert.equal(vector.cycles[2][1] & 0x3ff, i >> 1);
        if (lengths.has(file)) assert.equal(vector.cycles.length, lengths.get(file), vector.name);
        replay(vector);
    }
}

for (const { initial, final, uncertain } of read('0c8.json')) {
    const sum = initial.r0 + initial.r1; // ADDR R1, R0
    assert.deepEqual([final.r0, final.c, uncertain], [sum & 0xffff, sum >> 16, []]);
}
assert.deepEqual(read('264.json')[0].uncertain, ['result']); // MVO@ R4, R4
assert.deepEqual(read('2b0.json')[0].uncertain, ['timing', 'phases']); // PULR R0
assert.deepEqual(read('005.json')[0].uncertain, ['pins']); // TCI
