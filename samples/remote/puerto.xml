<?xml version="1.0" encoding="UTF-8"?>
<!-- Fictional sample: the archive, people, places and documents are invented. -->
<ead xmlns="urn:isbn:1-931666-22-9" xmlns:xlink="http://www.w3.org/1999/xlink">
  <eadheader>
    <eadid>apm-fotografias</eadid>
    <filedesc>
      <titlestmt>
        <titleproper>Catálogo de fotografías de la Junta de Obras del Puerto de Marbrava</titleproper>
      </titlestmt>
      <publicationstmt>
        <publisher>Archivo del Puerto de Marbrava</publisher>
      </publicationstmt>
    </filedesc>
    <profiledesc>
      <creation><date normal="2025">2025</date></creation>
      <langusage><language langcode="spa">Español</language></langusage>
      <descrules>ISAD(G): Norma Internacional General de Descripción Archivística, 2.ª edición.</descrules>
    </profiledesc>
  </eadheader>
  <archdesc level="fonds">
    <did>
      <unitid>APM/FOT</unitid>
      <unittitle>Fotografías de la Junta de Obras del Puerto de Marbrava</unittitle>
      <unitdate type="inclusive" normal="1887/1969">1887-1969</unitdate>
      <physdesc><extent>640 placas de vidrio, 1.150 positivos y 3 álbumes</extent></physdesc>
      <origination><corpname>Junta de Obras del Puerto de Marbrava</corpname></origination>
      <repository><corpname>Archivo del Puerto de Marbrava</corpname></repository>
      <langmaterial><language langcode="spa">Español</language></langmaterial>
    </did>
    <bioghist>
      <p>
        La Junta se constituyó en 1885 para dar abrigo a la rada de Marbrava. Encargaba fotografías
        para sus memorias anuales, primero al estudio de Celso Brandariz y, desde 1921, a su hija
        Olimpia.
      </p>
    </bioghist>
    <scopecontent>
      <p>
        Vistas de las obras, los faros y el trabajo en los muelles. Muchas llevan al dorso la fecha
        y una nota del ingeniero director.
      </p>
    </scopecontent>
    <accessrestrict>
      <p>Acceso libre. Las placas de vidrio se consultan en copia digital.</p>
    </accessrestrict>
    <userestrict>
      <p>Las reproducciones deben citar al autor y al archivo.</p>
    </userestrict>
    <phystech>
      <p>Algunas placas están rotas o presentan espejo de plata.</p>
    </phystech>
    <odd>
      <p>
        Descripción ficticia, escrita como ejemplo. El archivo, las personas, los lugares y los
        documentos son inventados.
      </p>
    </odd>
    <controlaccess>
      <subject>Puertos</subject>
      <persname>Brandariz, Celso</persname>
      <persname>Brandariz, Olimpia</persname>
      <geogname>Marbrava</geogname>
      <genreform>Fotografías</genreform>
    </controlaccess>
    <dsc>
      <c level="series">
        <did>
          <unitid>1</unitid>
          <unittitle>Obras del puerto</unittitle>
          <unitdate>1887-1934</unitdate>
          <physdesc><extent>410 placas y 2 álbumes</extent></physdesc>
        </did>
        <c level="file">
          <did>
            <unitid>1.1</unitid>
            <unittitle>Construcción del dique de Poniente</unittitle>
            <unitdate>1887-1896</unitdate>
            <physdesc><extent>1 álbum (64 albúminas)</extent></physdesc>
            <container type="caja">1</container>
          </did>
          <controlaccess>
            <subject>Diques</subject>
            <persname>Brandariz, Celso</persname>
          </controlaccess>
          <c level="item">
            <did>
              <unitid>1.1.1</unitid>
              <unittitle>La grúa Titán coloca el primer bloque</unittitle>
              <unitdate>22 de agosto de 1888</unitdate>
              <physdesc><extent>1 albúmina, 18 × 24 cm</extent></physdesc>
              <dao xlink:type="simple" xlink:href="https://example.org/apm/fot/grua-titan.jpg"
                   xlink:title="Copia digital"/>
            </did>
            <scopecontent>
              <p>Autoridades y banda de música sobre el arranque del dique.</p>
            </scopecontent>
          </c>
          <c level="item">
            <did>
              <unitid>1.1.2</unitid>
              <unittitle>Buzos antes de una inmersión</unittitle>
              <unitdate>ca. 1890</unitdate>
              <physdesc><extent>1 albúmina, 18 × 24 cm</extent></physdesc>
            </did>
            <scopecontent>
              <p>Dos buzos con escafandra y los cuatro peones que movían la bomba de aire.</p>
            </scopecontent>
            <controlaccess>
              <subject>Buzos</subject>
            </controlaccess>
          </c>
        </c>
        <c level="file">
          <did>
            <unitid>1.2</unitid>
            <unittitle>Daños del temporal de la Candelaria</unittitle>
            <unitdate>2-5 de febrero de 1926</unitdate>
            <physdesc><extent>19 placas</extent></physdesc>
            <container type="caja">6</container>
          </did>
          <controlaccess>
            <subject>Temporales</subject>
            <persname>Brandariz, Olimpia</persname>
          </controlaccess>
        </c>
      </c>
      <c level="series">
        <did>
          <unitid>2</unitid>
          <unittitle>Faros y señales</unittitle>
          <unitdate>1902-1969</unitdate>
          <physdesc><extent>230 placas y 1 álbum</extent></physdesc>
        </did>
        <c level="file">
          <did>
            <unitid>2.1</unitid>
            <unittitle>Faro de Punta Gaviera</unittitle>
            <unitdate>primera mitad del siglo XX</unitdate>
            <physdesc><extent>48 placas</extent></physdesc>
            <container type="caja">9</container>
          </did>
          <controlaccess>
            <subject>Faros</subject>
            <geogname>Punta Gaviera</geogname>
          </controlaccess>
          <c level="item">
            <did>
              <unitid>2.1.1</unitid>
              <unittitle>El torrero y su familia a la puerta del faro</unittitle>
              <unitdate>[191-]</unitdate>
              <physdesc><extent>1 placa, 13 × 18 cm</extent></physdesc>
            </did>
          </c>
          <c level="item">
            <did>
              <unitid>2.1.2</unitid>
              <unittitle>Montaje de la nueva óptica</unittitle>
              <unitdate>mayo de 1931</unitdate>
              <physdesc><extent>1 placa, 13 × 18 cm</extent></physdesc>
              <dao xlink:type="simple" xlink:href="https://example.org/apm/fot/optica.jpg"
                   xlink:title="Copia digital"/>
            </did>
          </c>
        </c>
      </c>
      <c level="series">
        <did>
          <unitid>3</unitid>
          <unittitle>Vida en los muelles</unittitle>
          <unitdate>1905-1969</unitdate>
          <physdesc><extent>1.150 positivos</extent></physdesc>
        </did>
        <c level="file">
          <did>
            <unitid>3.1</unitid>
            <unittitle>Embarque de emigrantes</unittitle>
            <unitdate>1905-1930</unitdate>
            <physdesc><extent>85 positivos</extent></physdesc>
            <container type="caja">14</container>
          </did>
          <scopecontent>
            <p>
              Pasajeros, equipajes y lanchas al costado de los vapores de la línea de Puerto
              Almadrén.
            </p>
          </scopecontent>
          <controlaccess>
            <subject>Emigración</subject>
            <geogname>Puerto Almadrén</geogname>
          </controlaccess>
        </c>
        <c level="file">
          <did>
            <unitid>3.2</unitid>
            <unittitle>Descarga de cacao y café</unittitle>
            <unitdate>década de 1920</unitdate>
            <physdesc><extent>37 positivos</extent></physdesc>
            <container type="caja">15</container>
          </did>
          <controlaccess>
            <subject>Cacao</subject>
            <subject>Estibadores</subject>
          </controlaccess>
        </c>
        <c level="file">
          <did>
            <unitid>3.3</unitid>
            <unittitle>Rederas en el muelle de la Sardina</unittitle>
            <unitdate>años cincuenta del siglo XX</unitdate>
            <physdesc><extent>22 positivos</extent></physdesc>
            <container type="caja">18</container>
          </did>
          <controlaccess>
            <subject>Pesca</subject>
            <subject>Trabajo de las mujeres</subject>
          </controlaccess>
        </c>
        <c level="file">
          <did>
            <unitid>3.4</unitid>
            <unittitle>Procesión marinera del Carmen</unittitle>
            <unitdate>s.f.</unitdate>
            <physdesc><extent>12 positivos</extent></physdesc>
            <container type="caja">20</container>
          </did>
        </c>
      </c>
    </dsc>
  </archdesc>
</ead>
