<?xml version="1.0" encoding="UTF-8"?>
<!-- Fictional sample: the archive, people, places and documents are invented. -->
<!DOCTYPE ead PUBLIC "+//ISBN 1-931666-00-8//DTD ead.dtd (Encoded Archival Description (EAD) Version 2002)//EN" "ead.dtd">
<ead>
  <eadheader>
    <eadid>ahv-arrizaleta</eadid>
    <filedesc>
      <titlestmt>
        <titleproper>Inventario del fondo Familia Arrizaleta</titleproper>
      </titlestmt>
      <publicationstmt>
        <publisher>Archivo Histórico de Valdecierzo</publisher>
      </publicationstmt>
    </filedesc>
    <profiledesc>
      <creation><date normal="2023">2023</date></creation>
      <langusage><language langcode="spa">Español</language></langusage>
      <descrules>ISAD(G): Norma Internacional General de Descripción Archivística, 2.ª edición.</descrules>
    </profiledesc>
  </eadheader>
  <archdesc level="fonds">
    <did>
      <unitid>AHV/ARR</unitid>
      <unittitle>Familia Arrizaleta</unittitle>
      <unitdate type="inclusive" normal="1813/1958">ca. 1813-1958</unitdate>
      <physdesc><extent>14 cajas y 6 libros (2,1 metros lineales)</extent></physdesc>
      <origination><famname>Arrizaleta, familia</famname></origination>
      <repository><corpname>Archivo Histórico de Valdecierzo</corpname></repository>
      <langmaterial>
        <language langcode="spa">Español</language> y <language langcode="fre">francés</language>.
      </langmaterial>
    </did>
    <bioghist>
      <p>
        Martín Arrizaleta compró hacia 1813 el molino harinero de la acequia Honda. Su nieta Eulalia
        (1851-1932) lo convirtió en la fábrica de chocolate La Colmena, que llegó a emplear a
        sesenta personas y cerró en 1958.
      </p>
    </bioghist>
    <acqinfo>
      <p>Donado en 1989 por Amparo Arrizaleta Vidaurre.</p>
    </acqinfo>
    <scopecontent>
      <p>
        Escrituras, cartas y diarios de cinco generaciones, junto con la contabilidad y la
        publicidad de la fábrica.
      </p>
    </scopecontent>
    <arrangement>
      <p>Tres series: patrimonio, papeles personales y fábrica.</p>
    </arrangement>
    <accessrestrict>
      <p>Acceso libre.</p>
    </accessrestrict>
    <odd>
      <p>
        Descripción ficticia, escrita como ejemplo. El archivo, las personas, los lugares y los
        documentos son inventados.
      </p>
    </odd>
    <controlaccess>
      <famname>Arrizaleta, familia</famname>
      <corpname>Chocolates La Colmena</corpname>
      <subject>Industria chocolatera</subject>
      <geogname>San Telmo de Valdecierzo</geogname>
    </controlaccess>
    <dsc>
      <c01 level="series">
        <did>
          <unitid>1</unitid>
          <unittitle>Patrimonio</unittitle>
          <unitdate>ca. 1813-1933</unitdate>
          <physdesc><extent>3 cajas</extent></physdesc>
        </did>
        <c02 level="file">
          <did>
            <unitid>1.1</unitid>
            <unittitle>Compra del molino de la acequia Honda</unittitle>
            <unitdate>ca. 1813</unitdate>
            <physdesc><extent>18 folios</extent></physdesc>
            <container type="caja">1</container>
            <container type="carpeta">1</container>
          </did>
          <scopecontent>
            <p>
              Borrador de la escritura y tasación de las piedras, el caz y la casa del molinero.
            </p>
          </scopecontent>
          <controlaccess>
            <subject>Molinos</subject>
            <subject>Riego</subject>
            <persname>Arrizaleta, Martín</persname>
          </controlaccess>
        </c02>
        <c02 level="file">
          <did>
            <unitid>1.2</unitid>
            <unittitle>Testamentos y particiones</unittitle>
            <unitdate>1841-44, 1879, 1933</unitdate>
            <physdesc><extent>7 documentos</extent></physdesc>
            <container type="caja">2</container>
            <container type="carpeta">1</container>
          </did>
          <controlaccess>
            <genreform>Testamentos</genreform>
          </controlaccess>
        </c02>
      </c01>
      <c01 level="series">
        <did>
          <unitid>2</unitid>
          <unittitle>Papeles personales</unittitle>
          <unitdate>1868-1931</unitdate>
          <physdesc><extent>4 cajas</extent></physdesc>
        </did>
        <c02 level="file">
          <did>
            <unitid>2.1</unitid>
            <unittitle>Correspondencia de Eulalia Arrizaleta</unittitle>
            <unitdate>1868-1931</unitdate>
            <physdesc><extent>212 cartas</extent></physdesc>
            <container type="caja">4</container>
          </did>
          <controlaccess>
            <persname>Arrizaleta, Eulalia</persname>
            <genreform>Cartas</genreform>
          </controlaccess>
          <c03 level="item">
            <did>
              <unitid>2.1.1</unitid>
              <unittitle>Carta a su hermano Tomás desde la Exposición Universal</unittitle>
              <unitdate>17 de junio de 1889</unitdate>
              <physdesc><extent>2 hojas</extent></physdesc>
            </did>
            <scopecontent>
              <p>
                Ha visto funcionar una refinadora de cilindros y piensa comprarla «aunque haya que
                vender el piano».
              </p>
            </scopecontent>
          </c03>
          <c03 level="item">
            <did>
              <unitid>2.1.2</unitid>
              <unittitle>Carta del fabricante Aubrelin sobre el embarque de la maquinaria</unittitle>
              <unitdate>3 février 1890</unitdate>
              <physdesc><extent>1 hoja</extent></physdesc>
              <langmaterial><language langcode="fre">Francés</language></langmaterial>
            </did>
          </c03>
        </c02>
        <c02 level="file">
          <did>
            <unitid>2.2</unitid>
            <unittitle>Diario de viaje de Tomás Arrizaleta a los cacaotales</unittitle>
            <unitdate>[190-?]</unitdate>
            <physdesc><extent>1 cuaderno</extent></physdesc>
            <container type="caja">6</container>
            <container type="carpeta">3</container>
          </did>
          <scopecontent>
            <p>Con dibujos a lápiz de secaderos, árboles y embarcaciones.</p>
          </scopecontent>
          <controlaccess>
            <subject>Cacao</subject>
            <genreform>Diarios</genreform>
          </controlaccess>
        </c02>
        <c02 level="file">
          <did>
            <unitid>2.3</unitid>
            <unittitle>Recetario de la casa</unittitle>
            <unitdate>s.f.</unitdate>
            <physdesc><extent>1 cuaderno</extent></physdesc>
            <container type="caja">7</container>
            <container type="carpeta">1</container>
          </did>
          <scopecontent>
            <p>De tres manos distintas. Incluye la fórmula del chocolate a la canela.</p>
          </scopecontent>
        </c02>
      </c01>
      <c01 level="series">
        <did>
          <unitid>3</unitid>
          <unittitle>Fábrica de chocolate La Colmena</unittitle>
          <unitdate>1890-1958</unitdate>
          <physdesc><extent>7 cajas y 6 libros</extent></physdesc>
          <origination><corpname>Chocolates La Colmena</corpname></origination>
        </did>
        <c02 level="file">
          <did>
            <unitid>3.1</unitid>
            <unittitle>Libros mayores</unittitle>
            <unitdate>1890-1958</unitdate>
            <physdesc><extent>6 libros</extent></physdesc>
          </did>
          <controlaccess>
            <genreform>Libros de cuentas</genreform>
          </controlaccess>
        </c02>
        <c02 level="file">
          <did>
            <unitid>3.2</unitid>
            <unittitle>Huelga de las envolvedoras</unittitle>
            <unitdate>abril-junio de 1919</unitdate>
            <physdesc><extent>34 documentos</extent></physdesc>
            <container type="caja">10</container>
            <container type="carpeta">2</container>
          </did>
          <scopecontent>
            <p>
              Pliego de peticiones, recortes de prensa y acuerdo por el que se implantó la jornada
              de ocho horas.
            </p>
          </scopecontent>
          <controlaccess>
            <subject>Huelgas</subject>
            <subject>Trabajo de las mujeres</subject>
          </controlaccess>
        </c02>
        <c02 level="file">
          <did>
            <unitid>3.3</unitid>
            <unittitle>Envoltorios, cromos y carteles</unittitle>
            <unitdate>1920-1925</unitdate>
            <physdesc><extent>96 piezas</extent></physdesc>
            <container type="caja">13</container>
          </did>
          <controlaccess>
            <subject>Publicidad</subject>
          </controlaccess>
          <c03 level="item">
            <did>
              <unitid>3.3.1</unitid>
              <unittitle>Cartel «Desayune usted con La Colmena»</unittitle>
              <unitdate>[1922]</unitdate>
              <physdesc><extent>1 cartel, litografía, 70 × 50 cm</extent></physdesc>
              <dao href="https://example.org/ahv/arr/cartel-1922.jpg"
                   title="Reproducción del cartel"/>
            </did>
            <controlaccess>
              <genreform>Carteles</genreform>
            </controlaccess>
          </c03>
        </c02>
      </c01>
    </dsc>
  </archdesc>
</ead>
