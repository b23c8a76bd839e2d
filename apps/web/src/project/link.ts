// Links that hold a project. It follows the #, so no server ever sees it.
import {Refusal} from '../base/notices';
import {packProject, type Project, unpackProject} from './project';

const MARK = '#program=';
const LINK_LIMIT = 500_000;

export async function linkTo(project: Project): Promise<string> {
    const packed = await packProject(project);
    const link = location.href.replace(/#.*/, '') + MARK + packed;
    if (link.length > LINK_LIMIT) {
        throw new Refusal(`The link would be longer than the limit of ${LINK_LIMIT} characters.`);
    }
    // Its maker is to hear of a link that cannot be opened, and not those who are sent it.
    await unpackProject(packed, 'The link');
    return link;
}

/** Takes the project out of the page's address, so that a reload brings back later edits. */
export async function takeLinkedProject(): Promise<Project | undefined> {
    if (!location.hash.startsWith(MARK)) return undefined;
    const packed = location.hash.slice(MARK.length);
    history.replaceState(null, '', location.href.replace(/#.*/, ''));
    return unpackProject(packed, 'The link');
}
