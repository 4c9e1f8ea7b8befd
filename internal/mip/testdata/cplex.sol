<?xml version = "1.0" encoding="UTF-8" standalone="yes"?>
<CPLEXSolution version="1.2">
 <header
   problemName="m.lp"
   solutionName="incumbent"
   solutionIndex="-1"
   objectiveValue="3.4999999999999987"
   solutionTypeValue="3"
   solutionTypeString="primal"
   solutionStatusValue="101"
   solutionStatusString="integer optimal solution"
   solutionMethodString="mip"
   primalFeasible="1"
   dualFeasible="1"
   MIPNodes="0"
   MIPIterations="0"
   writeLevel="1"/>
 <quality
   epInt="1.0000000000000001e-05"
   epRHS="9.9999999999999995e-07"
   maxIntInfeas="0"
   maxPrimalInfeas="4.4408920985006262e-16"
   maxX="123456"
   maxSlack="4.4408920985006262e-16"/>
 <linearConstraints>
  <constraint name="c1" index="0" slack="4.4408920985006262e-16"/>
 </linearConstraints>
 <variables>
  <variable name="x" index="0" value="1"/>
  <variable name="y" index="1" value="0.49999999999999956"/>
  <variable name="z" index="2" value="0"/>
  <variable name="stamp" index="3" value="123456"/>
 </variables>
</CPLEXSolution>
