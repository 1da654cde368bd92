<PAMDataset>
  <PAMRasterBand band="1">
    <Description>Class</Description>
    <CategoryNames>
      <Category></Category>
      <Category>Wood</Category>
      <Category>Lake</Category>
      <Category>Road</Category>
    </CategoryNames>
    <GDALRasterAttributeTable tableType="thematic">
      <FieldDefn index="0">
        <Name>Value</Name>
        <Type>0</Type>
        <Usage>5</Usage>
      </FieldDefn>
      <FieldDefn index="1">
        <Name>Class</Name>
        <Type>2</Type>
        <Usage>2</Usage>
      </FieldDefn>
      <FieldDefn index="2">
        <Name>Red</Name>
        <Type>0</Type>
        <Usage>6</Usage>
      </FieldDefn>
      <FieldDefn index="3">
        <Name>Green</Name>
        <Type>0</Type>
        <Usage>7</Usage>
      </FieldDefn>
      <FieldDefn index="4">
        <Name>Blue</Name>
        <Type>0</Type>
        <Usage>8</Usage>
      </FieldDefn>
      <Row index="0">
        <F>1</F>
        <F>Wood</F>
        <F>46</F>
        <F>125</F>
        <F>50</F>
      </Row>
      <Row index="1">
        <F>2</F>
        <F>Lake</F>
        <F>31</F>
        <F>111</F>
        <F>208</F>
      </Row>
      <Row index="2">
        <F>3</F>
        <F>Road</F>
        <F>111</F>
        <F>118</F>
        <F>128</F>
      </Row>
    </GDALRasterAttributeTable>
  </PAMRasterBand>
</PAMDataset>
