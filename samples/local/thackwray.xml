<?xml version="1.0" encoding="UTF-8"?>
<!-- Fictional sample: the archive, people, places and documents are invented. -->
<ead xmlns="http://ead3.archivists.org/schema/">
  <control>
    <recordid>wro-thackwray</recordid>
    <filedesc>
      <titlestmt>
        <titleproper>Guide to the Harriet Thackwray papers</titleproper>
      </titlestmt>
    </filedesc>
    <maintenancestatus value="new"/>
    <maintenanceagency>
      <agencyname>Wrenmouth Record Office</agencyname>
    </maintenanceagency>
    <languagedeclaration>
      <language langcode="eng">English</language>
      <script scriptcode="Latn">Latin</script>
    </languagedeclaration>
    <conventiondeclaration>
      <citation>ISAD(G): General International Standard Archival Description, 2nd edition</citation>
    </conventiondeclaration>
    <maintenancehistory>
      <maintenanceevent>
        <eventtype value="created"/>
        <eventdatetime standarddatetime="2024-09-12">12 September 2024</eventdatetime>
        <agenttype value="human"/>
        <agent>Wrenmouth Record Office</agent>
      </maintenanceevent>
    </maintenancehistory>
  </control>
  <archdesc level="collection">
    <did>
      <unitid>WRO/THA</unitid>
      <unittitle>Harriet Thackwray papers</unittitle>
      <unitdatestructured unitdatetype="inclusive">
        <daterange>
          <fromdate standarddate="1896">1896</fromdate>
          <todate standarddate="1961">1961</todate>
        </daterange>
      </unitdatestructured>
      <physdescstructured coverage="whole" physdescstructuredtype="spaceoccupied">
        <quantity>9</quantity>
        <unittype>boxes</unittype>
      </physdescstructured>
      <origination><persname><part>Thackwray, Harriet, 1878-1961</part></persname></origination>
      <repository><corpname><part>Wrenmouth Record Office</part></corpname></repository>
      <langmaterial>
        <language langcode="eng">English</language>
        <language langcode="spa">Spanish</language>
      </langmaterial>
    </did>
    <bioghist>
      <p>
        Harriet Thackwray (1878-1961), a harbour pilot’s daughter, taught botany at Wrenmouth Girls’
        School. She made two collecting journeys to Valdecierzo, in 1908 and 1923, and spent her
        retirement recording the plants of the Wren estuary.
      </p>
    </bioghist>
    <acqinfo>
      <p>Given by her niece, Margaret Ollerby, in 1974.</p>
    </acqinfo>
    <scopecontent>
      <p>
        Field notebooks, letters, watercolours and the drafts of an unfinished flora. The notebooks
        record local plant names and uses, and name the guides who supplied them.
      </p>
    </scopecontent>
    <arrangement>
      <p>Three series: fieldwork, correspondence, and drawings and writings.</p>
    </arrangement>
    <accessrestrict>
      <p>Open for research.</p>
    </accessrestrict>
    <separatedmaterial>
      <p>About 900 pressed specimens were passed to the Wrenmouth Museum herbarium.</p>
    </separatedmaterial>
    <odd>
      <p>
        This is a fictional description, written as a sample. The archive, people, places and
        documents are invented.
      </p>
    </odd>
    <controlaccess>
      <subject><part>Botany</part></subject>
      <subject><part>Women scientists</part></subject>
      <persname><part>Thackwray, Harriet, 1878-1961</part></persname>
      <geogname><part>Wrenmouth</part></geogname>
      <geogname><part>Valdecierzo</part></geogname>
    </controlaccess>
    <dsc>
      <c level="series">
        <did>
          <unitid>1</unitid>
          <unittitle>Fieldwork</unittitle>
          <unitdate>1908-1957</unitdate>
          <physdesc>4 boxes</physdesc>
        </did>
        <c level="file">
          <did>
            <unitid>1.1</unitid>
            <unittitle>First journey to Valdecierzo</unittitle>
            <unitdate normal="1908-03/1908-11">March-November 1908</unitdate>
            <physdesc>5 notebooks and 1 map</physdesc>
            <container localtype="box">1</container>
          </did>
          <controlaccess>
            <geogname><part>Valdecierzo</part></geogname>
            <genreform><part>Field notebooks</part></genreform>
          </controlaccess>
          <c level="item">
            <did>
              <unitid>1.1.1</unitid>
              <unittitle>Notebook: orchids of the upper Almadrén</unittitle>
              <unitdate>4 May - 19 July 1908</unitdate>
              <physdesc>1 notebook</physdesc>
            </did>
            <scopecontent>
              <p>
                Written on the road from Tocalmayo with the guide Eusebio Chimbalá. The last pages
                were soaked at a river crossing.
              </p>
            </scopecontent>
            <controlaccess>
              <subject><part>Orchids</part></subject>
              <geogname><part>Tocalmayo</part></geogname>
            </controlaccess>
          </c>
          <c level="item">
            <did>
              <unitid>1.1.2</unitid>
              <unittitle>Sketch map of collecting sites</unittitle>
              <unitdate>[1908?]</unitdate>
              <physdesc>1 sheet</physdesc>
            </did>
            <controlaccess>
              <genreform><part>Maps</part></genreform>
            </controlaccess>
          </c>
        </c>
        <c level="file">
          <did>
            <unitid>1.2</unitid>
            <unittitle>Second journey to Valdecierzo</unittitle>
            <unitdate>1923-24</unitdate>
            <physdesc>3 notebooks</physdesc>
            <container localtype="box">2</container>
          </did>
          <scopecontent>
            <p>Chiefly on wild and cultivated cacao.</p>
          </scopecontent>
          <controlaccess>
            <subject><part>Cacao</part></subject>
          </controlaccess>
        </c>
        <c level="file">
          <did>
            <unitid>1.3</unitid>
            <unittitle>Saltmarsh survey of the Wren estuary</unittitle>
            <unitdate>1940s-1957</unitdate>
            <physdesc>1,400 record cards</physdesc>
            <container localtype="box">3-4</container>
          </did>
          <controlaccess>
            <subject><part>Salt marshes</part></subject>
          </controlaccess>
        </c>
      </c>
      <c level="series">
        <did>
          <unitid>2</unitid>
          <unittitle>Correspondence</unittitle>
          <unitdate>1896-1961</unitdate>
          <physdesc>2 boxes</physdesc>
        </did>
        <c level="file">
          <did>
            <unitid>2.1</unitid>
            <unittitle>Letters to her sister Edith</unittitle>
            <unitdate>1896-1938, n.d.</unitdate>
            <physdesc>146 letters</physdesc>
            <container localtype="box">5</container>
            <container localtype="folder">1-6</container>
          </did>
          <controlaccess>
            <genreform><part>Letters</part></genreform>
          </controlaccess>
        </c>
        <c level="file">
          <did>
            <unitid>2.2</unitid>
            <unittitle>Letters from Eulalia Arrizaleta</unittitle>
            <unitdate>1909-1930</unitdate>
            <physdesc>31 letters</physdesc>
            <langmaterial><language langcode="spa">Spanish</language></langmaterial>
            <container localtype="box">6</container>
            <container localtype="folder">2</container>
          </did>
          <scopecontent>
            <p>
              From the chocolate maker with whom she lodged in San Telmo, on seeds, cacao blight and
              family news.
            </p>
          </scopecontent>
          <controlaccess>
            <persname><part>Arrizaleta, Eulalia</part></persname>
          </controlaccess>
        </c>
      </c>
      <c level="series">
        <did>
          <unitid>3</unitid>
          <unittitle>Drawings and writings</unittitle>
          <unitdate>ca. 1900-1960</unitdate>
          <physdesc>3 boxes</physdesc>
        </did>
        <c level="file">
          <did>
            <unitid>3.1</unitid>
            <unittitle>Botanical watercolours</unittitle>
            <unitdate>early 20th century</unitdate>
            <physdesc>74 drawings</physdesc>
            <container localtype="box">7</container>
          </did>
          <controlaccess>
            <genreform><part>Watercolours</part></genreform>
          </controlaccess>
          <c level="item">
            <did>
              <unitid>3.1.1</unitid>
              <unittitle>Sea lavender below Wrenmouth lighthouse</unittitle>
              <unitdate>August 1912</unitdate>
              <physdesc>1 watercolour, 28 × 19 cm</physdesc>
              <dao daotype="derived" href="https://example.org/wro/tha/sea-lavender.jpg"
                   linktitle="Digital copy"/>
            </did>
          </c>
        </c>
        <c level="file">
          <did>
            <unitid>3.2</unitid>
            <unittitle>Drafts of “A Flora of the Wren Estuary”</unittitle>
            <unitdate>after 1945</unitdate>
            <physdesc>412 leaves</physdesc>
            <container localtype="box">8-9</container>
          </did>
          <scopecontent>
            <p>Typescript with corrections in pencil. It breaks off among the sedges.</p>
          </scopecontent>
        </c>
      </c>
    </dsc>
  </archdesc>
</ead>
