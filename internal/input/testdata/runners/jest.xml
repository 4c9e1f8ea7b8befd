<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="jest tests" tests="6" failures="1" errors="0" time="1.572">
  <testsuite name="orders" errors="0" failures="0" skipped="1" timestamp="2026-12-24T22:49:58" time="1.17" tests="4">
    <testcase classname="orders lists" name="orders lists" time="0.102" file="orders.test.js">
    </testcase>
    <testcase classname="orders lists/all" name="orders lists/all" time="0.052" file="orders.test.js">
    </testcase>
    <testcase classname="orders sorting by date" name="orders sorting by date" time="0.202" file="orders.test.js">
    </testcase>
    <testcase classname="orders later" name="orders later" time="0" file="orders.test.js">
      <skipped/>
    </testcase>
  </testsuite>
  <testsuite name="undefined" errors="0" failures="1" skipped="0" timestamp="2026-12-24T22:49:59" time="0.241" tests="2">
    <testcase classname=" rounds" name=" rounds" time="0.153" file="prices.test.js">
    </testcase>
    <testcase classname=" fails" name=" fails" time="0.003" file="prices.test.js">
      <failure>Error: expect(received).toBe(expected) // Object.is equality

Expected: 2
Received: 1</failure>
    </testcase>
  </testsuite>
</testsuites>