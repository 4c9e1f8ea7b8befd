<?xml version="1.0" encoding="UTF-8"?>
<testsuites tests="9" failures="1" errors="0" time="1.308473">
	<testsuite tests="8" failures="0" skipped="1" time="1.308000" name="shop/cart" timestamp="2026-12-24T22:49:56Z">
		<properties>
			<property name="go.version" value="go1.26.8 linux/amd64"></property>
		</properties>
		<testcase classname="shop/cart" name="TestSkipped" time="0.000000">
			<skipped message="=== RUN   TestSkipped&#xA;    c_test.go:8: &#xA;--- SKIP: TestSkipped (0.00s)&#xA;"></skipped>
		</testcase>
		<testcase classname="shop/cart" name="TestCart/add_one/deep" time="0.100000"></testcase>
		<testcase classname="shop/cart" name="TestCart/add_one" time="0.300000"></testcase>
		<testcase classname="shop/cart" name="TestCart/a/b" time="0.100000"></testcase>
		<testcase classname="shop/cart" name="TestCart" time="0.500000"></testcase>
		<testcase classname="shop/cart" name="TestParallel/y" time="0.300000"></testcase>
		<testcase classname="shop/cart" name="TestParallel/x" time="0.300000"></testcase>
		<testcase classname="shop/cart" name="TestParallel" time="0.000000"></testcase>
	</testsuite>
	<testsuite tests="0" failures="0" time="0.000000" name="shop/empty" timestamp="2026-12-24T22:49:56Z">
		<properties>
			<property name="go.version" value="go1.26.8 linux/amd64"></property>
		</properties>
	</testsuite>
	<testsuite tests="1" failures="1" time="0.204000" name="shop/price" timestamp="2026-12-24T22:49:56Z">
		<properties>
			<property name="go.version" value="go1.26.8 linux/amd64"></property>
		</properties>
		<testcase classname="shop/price" name="TestRound" time="0.200000">
			<failure message="Failed" type="">=== RUN   TestRound&#xA;--- FAIL: TestRound (0.20s)&#xA;</failure>
		</testcase>
	</testsuite>
</testsuites>